"""The fields that say which roads, places and figures there are. Every analysis has them."""
from dataclasses import replace

from qgis.core import QgsProcessing

from .options import Option, advanced, choice, field, layer, layers, number, switch, table, text

KIND = QgsProcessing.SourceType


def roads() -> list[Option]:
    return [
        layer("roads", ("Roads", "道路"), (
            "Road lines. Leave it empty to build the network from the census table alone.",
            "道路の線データです。空欄にすると、センサスの表だけからネットワークを作ります。"), KIND.TypeVectorLine),
        replace(layers("roads", ("More road layers", "追加の道路レイヤ"), (
            "Further lines, such as the next prefecture's or a planned bypass. They join where they touch.",
            "隣県の道路や計画中のバイパスなどです。線が接している所でつながります。"), KIND.TypeVectorLine), name="MORE_ROADS"),
        table("census", ("Census section table", "センサスの箇所別基本表"), (
            "The road traffic census as published, such as kasyo40.csv. It gives congestion, speeds and closures.",
            "公表されたままの道路交通センサス（kasyo40.csv など）です。混雑度、速度、交通不能区間を読み取ります。")),
        layers("shapes", ("Lines to draw the census along", "センサスの区間を描く線"), (
            "With the census and no roads: lines that only say where its sections lie. They may be old or incomplete.",
            "道路を空欄にしたとき、センサスの区間の位置だけを決める線です。古くても、欠けていてもかまいません。"), KIND.TypeVectorLine),
        layer("municipalities", ("Municipalities", "市区町村界"), (
            "Polygons with municipality codes. They help to place the census's sections, and lie under the map.",
            "市区町村コード付きのポリゴンです。センサスの区間の位置を絞り込み、地図の下地にもなります。"), KIND.TypeVectorPolygon),
    ]


def places() -> list[Option]:
    return [
        layer("places", ("Places", "地点"), (
            "Where trips start and end: points, or polygons such as population cells. By default, junctions.",
            "移動の起終点です。点のほか、人口メッシュなどのポリゴンも使えます。省略すると交差点を使います。"),
            KIND.TypeVectorPoint, KIND.TypeVectorPolygon),
        field("weight-field", ("Population or weight", "人口や重みの属性"), (
            "The places' field that says how much each counts. Without one, all count alike.",
            "地点ごとの重みを表す属性です。なければ、どの地点も同じ重みです。"), of="PLACES"),
        layer("areas", ("Areas", "地域"), (
            "Polygons, such as municipalities, by which the answer is given. Trips then run between all their places.",
            "市区町村など、結果の単位とするポリゴンです。地域内のすべての地点が移動の起終点になります。"), KIND.TypeVectorPolygon),
        *advanced(
            field("area-field", ("Areas' ids", "地域 id の属性"), (
                "Polygons with the same value are one area.", "同じ値のポリゴンを 1 つの地域とします。"), of="AREAS"),
            text("place-filter", ("Only these places", "地点の絞り込み"), (
                "Such as place=village,hamlet. A filter on the layer does the same.",
                "place=village,hamlet のように書きます。レイヤのフィルタでも同じです。")),
            field("name-field", ("Places' names", "地点名の属性"), (
                "Needed only if the map shows numbers where it should show names.",
                "地図に地点名ではなく番号が出るときに指定します。"), of="PLACES"),
            field("id-field", ("Places' ids", "地点 id の属性"), (
                "The field by which the table of pairs names the places.", "OD ペアの表が地点を指すのに使う属性です。"),
                of="PLACES"),
            table("pairs", ("Pairs", "OD ペアの表"), (
                "A table of origin, destination and demand. Without it, all pairs of the places are studied.",
                "origin、destination、demand の表です。省略すると、地点の全ペアを調べます。")),
            text("demand-field", ("Pairs' demand", "需要の列"), (
                "The column of the pairs that holds the trips, if it is not named demand.",
                "OD ペアの表でトリップ数を表す列です。名前が demand でないときに指定します。")),
            number("max-snap", ("Farthest place from a road (m)", "地点から道路までの上限（m）"), (
                "A place farther than this from every road is left out. Usually 5,000.",
                "どの道路からもこれより遠い地点は除きます。既定は 5,000 です。"), decimals=0)),
    ]


def facilities() -> list[Option]:
    return [
        layer("facilities", ("Facilities", "施設"), (
            "Hospitals, offices or shelters. Each place must then reach any one of them, and not the other places.",
            "病院、役場、避難所などです。指定すると、地点どうしではなく、いずれかの施設に行けるかを調べます。"),
            KIND.TypeVectorPoint, KIND.TypeVectorPolygon),
        *advanced(text("facility-filter", ("Only these facilities", "施設の絞り込み"), (
            "Such as amenity=hospital, or P04_001=1 for hospitals without clinics and dentists.",
            "amenity=hospital のように書きます。P04_001=1 なら、診療所と歯科診療所を除いた病院だけになります。"))),
    ]


def figures() -> list[Option]:
    return [
        field("reliability-field", ("Field with reliability", "信頼度の属性"), (
            "The roads' chance of working, from 0 to 1. A field named reliability is found unasked.",
            "道路が機能する確率（0～1）です。「信頼度」という名前の属性は自動で使います。")),
        field("congestion-field", ("Field with congestion", "混雑度の属性"), (
            "Traffic divided by capacity. The more congested a road, the likelier it is to fail.",
            "交通量÷交通容量です。混雑する道路ほど支障が起きやすいとみなします。")),
        number("survival-per-km", ("Chance that one kilometre stays open", "道路 1 km が通行できる確率"), (
            "An assumption, such as 0.99, for roads that have no other figure.",
            "ほかの値がない道路に使う仮定値です（0.99 など）。"), decimals=6),
        *advanced(choice("model", ("Model of reliability", "信頼度のモデル"), (
            "How the census or a congestion field becomes a chance of working.",
            "センサスや混雑度の属性を、道路が機能する確率に換算する方法です。"), {
            "inverse": ("Congestion (0.81 ÷ congestion)", "混雑度（0.81÷混雑度）"),
            "normal": ("Congestion (daily spread)", "混雑度（日変動）"),
            "speed": ("The census's measured speeds", "センサスの旅行速度"),
        })),
    ]


def joining() -> list[Option]:
    return advanced(
        field("section-field", ("Field with the section id", "区間番号の属性"), (
            "Features that share a value fail together, as one section. A census section id joins the census.",
            "同じ値の地物は 1 区間として一緒に支障します。交通調査基本区間番号ならセンサスと結合します。")),
        field("route-field", ("Field with the route's name", "路線名の属性"), (
            "Names the roads in the report, and joins the census by route.", "レポートでの道路名と、センサスとの結合に使います。")),
        field("oneway-field", ("Field that marks one-way roads", "一方通行の属性"), (
            "With values such as yes, no and -1. Without it every road is two-way.",
            "yes、no、-1 などの値を持つ属性です。省略すると全道路を双方向とします。")),
        text("level-field", ("Field with the road's level", "階層の属性"), (
            "A field that tells viaducts and tunnels from roads on the ground, or the word none.",
            "高架やトンネルを地上の道路と区別する属性の名前、または none です。")),
        text("filter", ("Only these roads", "道路の絞り込み"), (
            "Such as highway=trunk,primary. A filter on the layer does the same.",
            "highway=trunk,primary のように書きます。レイヤのフィルタでも同じです。")),
        choice("minor-roads", ("What minor roads are good for", "細街路の扱い"), (
            "In a disaster many lanes are too narrow or too weak to be a way round. Try both, to bound the answer.",
            "災害時には迂回路にならない細街路も多くあります。両方で計算すると、結果の幅がわかります。"), {
            "detour": ("Ways round (hopeful)", "迂回路とする（楽観側）"),
            "access": ("Only leading to a main road (cautious)", "幹線道路への出入りだけに使う（慎重側）"),
        }),
        text("close", ("Ids of closed links", "通行止めのリンク id"), (
            "Ids from the roads of an earlier result, with commas between them.",
            "以前の結果の道路レイヤにある id を、カンマで区切って書きます。")),
        number("snap", ("Join dead ends within (m)", "行き止まりを接続する距離（m）"), (
            "Closes gaps where lines were meant to meet. Usually 1.", "つながるはずの線のすき間を埋めます。既定は 1 です。")),
        switch("split-crossings", ("Join lines that cross on one level", "同じ階層で交差する線を接続する"), (
            "For files whose lines cross at junctions without a shared vertex.",
            "交差点で頂点を共有していないデータに使います。")),
        text("crs", ("System of files that state none", "座標系の記載がないファイルの座標系"), (
            "Such as EPSG:6670. Setting the layer's system in QGIS does the same.",
            "EPSG:6670 のように書きます。QGIS でレイヤの CRS を設定しても同じです。")),
        text("encoding", ("Text encoding", "文字コード"), (
            "Such as cp932. Needed only if names come out garbled.", "cp932 など。名前が文字化けするときだけ指定します。")),
    )

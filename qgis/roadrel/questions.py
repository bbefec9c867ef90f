"""The fields that only some analyses have."""
from dataclasses import replace

from qgis.core import QgsProcessingParameterExtent

from .inputs import KIND
from .options import Option, advanced, choice, field, layer, layers, number, option, table, text, texts

METHODS = [
    "auto", "guaranteed", "monte-carlo", "restricted", "boolean", "intersection", "average", "esary-proschan",
    "bundling", "path-cut-network", "block-grid",
]
FRAGILITIES = {
    "": ("Every zone, or the known product's own rule", "区域内すべて（既知のデータはその規則）"),
    "flood": ("Flood: 0.3 m of water, except on bridges", "浸水: 水深 0.3 m 以上（橋を除く）"),
    "landslide": ("Landslide: the zones, except in tunnels", "土砂災害: 区域内（トンネルを除く）"),
    "intensity": ("Earthquake: by JMA intensity", "地震: 震度に応じた発生率"),
}


def hazards() -> list[Option]:
    return [
        layers("hazard", ("Hazards", "ハザード"), (
            "Polygons such as landslide zones, rasters of depth or shaking, or files such as J-SHIS's tables.",
            "土砂災害警戒区域などのポリゴン、浸水深や震度のラスタ、J-SHIS の表などのファイルです。"), KIND.TypeMapLayer),
        choice("fragility", ("What closes a road", "通行止めの条件"), (
            "The rule that turns the hazard into closures.", "ハザードから通行止めを決める規則です。"), FRAGILITIES),
        texts("hazard-field", ("Field with the hazard's value", "ハザードの値の属性"), (
            "Such as the depth; with commas, one for each hazard. Without hazards, a field of the roads.",
            "浸水深などの属性名です。ハザードごとに違うときはカンマで区切ります。ハザードを省略すると道路の属性を使います。")),
        number("hazard-probability", ("Chance that a zone closes its roads", "区域内が通行止めになる確率"), (
            "From 0 to 1, for each polygon apart. Left empty, every zone closes.",
            "ポリゴンごとの確率（0～1）です。省略すると、すべての区域が通行止めになります。"), decimals=4),
        number("hazard-buffer", ("Widen the zones by (m)", "区域を広げる幅（m）"), (
            "Allows for debris that runs out, and for roads that are drawn roughly.",
            "土砂の到達範囲や、道路の位置の誤差を見込みます。"), decimals=0),
        *advanced(
            text("hazard-filter", ("Only these features of the hazards", "ハザードの絞り込み"), (
                "Such as A33_002=2 for special warning zones, or affected=1. It holds for every hazard.",
                "A33_002=2（特別警戒区域）や affected=1 のように書きます。すべてのハザードに適用します。")),
            replace(table("fragility", ("Own rule of closure", "通行止めの条件の表"), (
                "In place of a named rule: a table of value and probability or rate_per_km, or of median and beta.",
                "既定の規則の代わりに使う表です。value と probability か rate_per_km、または median と beta の列を持ちます。")),
                name="FRAGILITY_TABLE"),
            table("events", ("Events", "イベントの表"), (
                "A table of name, weight and hazard, for events of which one happens.",
                "いずれか 1 つが起こるイベントの表（name、weight、hazard）です。")),
            number("sigma-between", ("Spread between earthquakes", "地震間のばらつき"), (
                "Takes the map as a median, and shifts all of it at random. Such as 0.303 for peak acceleration.",
                "ハザードを中央値とみなし、全体をばらつかせます。最大加速度なら 0.303 などです。"), decimals=3),
            number("sigma-within", ("Spread from place to place", "地点間のばらつき"), (
                "The same within one earthquake. Such as 0.604 for peak acceleration.",
                "1 つの地震の中でのばらつきです。最大加速度なら 0.604 などです。"), decimals=3),
            number("range-km", ("Reach of that spread (km)", "ばらつきの相関距離（km）"), (
                "Places this far apart hardly vary together. Such as 8.5 or 40.7.",
                "これだけ離れると、ばらつきの相関がほぼなくなります。8.5 や 40.7 などです。"), decimals=1)),
    ]


def within() -> Option:
    return text("within", ("Time limit", "所要時間の上限"), (
        "A trip counts only within this: 1.5 for times the usual time, or 30min. Left empty, any detour will do.",
        "この範囲で着ける場合だけを数えます。平常時の倍率なら 1.5、分なら 30min と書きます。省略すると、どんな迂回も認めます。"))


def pointing() -> list[Option]:
    chosen = layer("closing", ("Roads or areas to close", "通行止めにする道路や区域"), (
        "A layer's selected lines or polygons, or all of them if none is selected. Left empty: the selected roads.",
        "レイヤの中で選択した線やポリゴンです（選択がなければ全地物）。省略すると、道路レイヤで選択した道路を使います。"),
        KIND.TypeVectorLine, KIND.TypeVectorPolygon)
    drawn = option("area", ("Area to close", "通行止めにする範囲"), (
        "Draw a rectangle on the map. Every road that touches it is closed.",
        "地図上に四角形を描きます。その範囲にかかる道路をすべて通行止めにします。"),
        lambda name, title: QgsProcessingParameterExtent(name, title, optional=True), lambda _choices, _name: [])
    return [replace(chosen, flag=None), replace(drawn, flag=None)]


def traffic() -> list[Option]:
    return [
        field("capacity-field", ("Field with capacity (vehicles/h)", "交通容量の属性（台/時）"), (
            "In one direction. Without it, the census's capacity is used.", "片方向の容量です。省略するとセンサスの値を使います。")),
        *speeds(),
        number("demand-scale", ("Vehicles/h for each unit of demand", "需要 1 あたりの交通量（台/時）"), (
            "Turns the pairs' demand into traffic, so that roads can fill up.",
            "OD ペアの需要を交通量に換算し、混雑を計算できるようにします。"), decimals=6),
    ]


def speeds() -> list[Option]:
    return [
        field("speed-field", ("Field with speed (km/h)", "速度の属性（km/h）"), (
            "On an empty road. Without it, the census's speed is used.", "空いているときの速度です。省略するとセンサスの値を使います。")),
        *advanced(number("speed", ("Speed of other roads (km/h)", "その他の道路の速度（km/h）"), (
            "For roads that have no speed of their own.", "速度のデータがない道路に使います。"), decimals=0)),
    ]


def tolerance() -> Option:
    return advanced(number("tolerance", ("Widest acceptable interval", "上限と下限の差の許容幅"), (
        "How far apart the bounds of a reliability may be. Wider is quicker.",
        "信頼度の上限と下限がどれだけ離れてよいかです。広いほど速く終わります。"), decimals=10))[0]


def detour() -> Option:
    return advanced(number("detour", ("Longest detour, as a ratio", "迂回の上限（最短経路に対する倍率）"), (
        "Leaves out roads that no route up to this many times the shortest would use.",
        "最短経路のこの倍率までの経路が通らない道路を除きます。")))[0]


def method() -> list[Option]:
    return advanced(
        choice("method", ("Method", "計算方法"), (
            "With auto, bounds are proven where that is affordable and sampled elsewhere.",
            "auto は、可能な限り保証付きの上下限を求め、残りを標本で推定します。"), {name: (name, name) for name in METHODS}),
        tolerance(),
        number("samples", ("Most samples", "標本数の上限"), (
            "More samples narrow a sampled interval, and take longer.", "多いほど推定の幅が狭まり、時間がかかります。"),
            decimals=0))


def budget() -> list[Option]:
    return [
        number("budget", ("Budget", "予算"), (
            "In the unit of the costs. Without costs, it is the kilometres of road to strengthen.",
            "費用と同じ単位です。費用を指定しなければ、強化する道路の延長（km）です。"), required=True),
        field("cost-field", ("Field with the cost", "費用の属性"), (
            "What it costs to make a road certain to work.", "道路の信頼度を 1 にするための費用です。")),
        number("cost-per-km", ("Cost for one kilometre", "1 km あたりの費用"), (
            "For roads that have no cost of their own.", "費用のデータがない道路に使います。")),
        choice("objective", ("What to improve", "改善の対象"), (
            "The last two allow for traffic, and need capacities and speeds.",
            "後の 2 つは交通量を考慮するため、交通容量と速度が必要です。"), {
            "connected": ("Demand that stays connected", "つながっている需要"),
            "served": ("Trips served", "実現するトリップ数"), "travel-time": ("Total travel time", "総走行時間"),
        }),
    ]

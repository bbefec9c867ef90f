"""What each algorithm asks for, and which layers it loads."""
from dataclasses import dataclass

from qgis.core import QgsProcessing

from .options import Option, choice, field, layer, number, point, switch, table, text
from .words import say

METHODS = [
    "auto", "guaranteed", "monte-carlo", "restricted", "boolean", "intersection", "average", "esary-proschan",
    "bundling", "path-cut-network", "block-grid",
]


@dataclass(frozen=True)
class Command:
    name: str
    title: str
    purpose: str
    options: list[Option]
    layers: dict[str, str]  # The title of each by the name of its file, from the bottom of the map up.


def inputs() -> list[Option]:
    kind = QgsProcessing.SourceType
    return [
        layer("roads", say("Roads", "道路"), kind.TypeVectorLine, optional=False),
        layer("places", say("Places", "地点"), kind.TypeVectorPoint),
        table("census", say("Census section table", "道路交通センサスの箇所別基本表")),
        layer("municipalities", say("Municipalities, to sharpen the census join", "市区町村界（センサスの結合用）"),
              kind.TypeVectorPolygon),
        field("reliability-field", say("Field with reliability", "信頼度の属性")),
        field("congestion-field", say("Field with congestion", "混雑度の属性")),
        number("survival-per-km", say("Chance that one kilometre stays open", "道路 1 km が通行できる確率"), decimals=6),
        field("section-field", say("Field with the section id", "区間番号の属性"), advanced=True),
        field("route-field", say("Field with the route's name", "路線名の属性"), advanced=True),
        field("oneway-field", say("Field that marks one-way roads", "一方通行の属性"), advanced=True),
        table("pairs", say("Pairs, if not all", "OD ペアの表（省略すると全ペア）"), advanced=True),
        text("close", say("Closed links: ids, with commas", "通行止めのリンク（id をカンマ区切りで）"), advanced=True),
        number("snap", say("Join dead ends within (m)", "行き止まりを接続する距離（m）"), advanced=True),
        switch("split-crossings", say("Join lines that cross on one level", "同じ階層で交差する線を接続する")),
    ]


def traffic() -> list[Option]:
    return [
        field("capacity-field", say("Field with capacity (vehicles an hour)", "交通容量の属性（台/時）")),
        field("speed-field", say("Field with speed (km/h)", "速度の属性（km/h）")),
        number("demand-scale", say("Vehicles an hour for each unit of demand", "需要 1 あたりの交通量（台/時）"),
               decimals=6),
    ]


def commands() -> list[Command]:
    tolerance = number("tolerance", say("Widest acceptable interval", "上限と下限の差の許容幅"), advanced=True, decimals=10)
    method = choice("method", say("Method", "計算方法"), dict(zip(METHODS, METHODS)), advanced=True)
    detour = number("detour", say("Longest detour, as a ratio", "迂回の上限（最短経路に対する倍率）"), advanced=True)
    places = say("Places: mean reliability", "地点の平均信頼度")
    reliability = say("Roads: reliability", "道路の信頼度")
    objectives = {
        "connected": say("Demand that stays connected", "つながっている需要"),
        "served": say("Trips served", "実現するトリップ数"), "travel-time": say("Total travel time", "総走行時間"),
    }
    return [
        Command(
            "run", say("Reliability and important roads", "連結信頼度と道路の重要度"),
            say("Finds how likely each pair of places is to stay connected, and which roads matter most. Give the "
                "census, a field with reliability or congestion, or a chance for each kilometre.",
                "地点間がつながっている確率と、重要な道路を求めます。センサス、信頼度か混雑度の属性、"
                "1 km あたりの確率のいずれかを指定してください。"),
            [*inputs(), method, tolerance, detour],
            {"link-reliability": reliability, "link-importance": say("Roads: importance", "道路の重要度"),
             "places": places}),
        Command(
            "inspect", say("Check the inputs", "入力データの点検"),
            say("Shows how the roads were joined, with gaps, duplicates and far places as a layer.",
                "道路のつながり方を示し、切れ目、重複、道路から遠い地点をレイヤにします。"),
            inputs(), {"network": say("Network", "ネットワーク"), "problems": say("Problems", "要確認の箇所")}),
        Command(
            "explain", say("Routes and cuts of one pair", "2 地点間の経路とカット"),
            say("Shows the likeliest routes between two points, and the closures that would part them.",
                "2 地点を結ぶ確率の高い経路と、2 地点を分断する通行止めの組を示します。"),
            [point("from", say("From", "出発地")), point("to", say("To", "目的地")), *inputs(), detour],
            {"paths": say("Routes", "経路"), "cuts": say("Cuts", "カット"), "places": say("Places", "地点")}),
        Command(
            "robustness", say("Stable connectedness", "安定連結性"),
            say("Draws how fast the network falls apart as links are removed at random. The result is a report.",
                "リンクを無作為に取り除いたとき、ネットワークが分断されていく様子をレポートにします。"),
            inputs(), {}),
        Command(
            "assign", say("Equilibrium traffic", "利用者均衡配分"),
            say("Finds the traffic on every road when each driver takes the fastest route.",
                "各運転者が最も速い経路を選ぶときの、道路ごとの交通量を求めます。"),
            [*inputs(), *traffic()], {"flows": say("Traffic", "交通量")}),
        Command(
            "travel-time", say("Travel-time reliability", "所要時間信頼性"),
            say("Finds how likely each trip is to stay within a multiple of its usual time when roads fail.",
                "道路に支障が出ても、平常時の所要時間の一定倍以内で着ける確率を求めます。"),
            [*inputs(), text("theta", say("Tolerable multiple of the usual time", "許容する所要時間の倍率"), "1.5"),
             *traffic(), tolerance],
            {"link-reliability": reliability, "places": places}),
        Command(
            "invest", say("Where to invest", "道路への投資計画"),
            say("Finds the best use of a budget on strengthening roads. Without costs, the budget is in kilometres.",
                "予算をどの道路の強化に使うと最も効果的かを求めます。費用を指定しなければ、予算の単位は km です。"),
            [*inputs(), number("budget", say("Budget", "予算"), required=True),
             field("cost-field", say("Field with the cost of making a road certain", "信頼度を 1 にする費用の属性")),
             number("cost-per-km", say("That cost for one kilometre", "1 km あたりのその費用")),
             choice("objective", say("What to improve", "改善の対象"), objectives), *traffic()],
            {"plan": say("Investment", "投資額"), "places": say("Places: reliability after", "地点の投資後の信頼度")}),
    ]

"""What each algorithm asks for, and which layers it passes on."""
from dataclasses import dataclass, field

from .inputs import facilities, figures, joining, places, roads
from .options import Option, advanced, folder, point, text
from .questions import budget, detour, hazards, method, pointing, speeds, tolerance, traffic, within
from .words import say


@dataclass(frozen=True)
class Command:
    id: str
    verb: str  # The command of roadrel that it runs.
    title: str
    purpose: str
    options: list[Option]
    layers: dict[str, str] = field(default_factory=dict)  # The title of each output by the name of its file.


def commands() -> list[Command]:
    study = [*roads(), *places(), *figures(), *joining()]
    trips = [*facilities(), within(), *advanced(*speeds())]
    mean = say("Places: mean reliability", "地点の平均信頼度")
    reliability = say("Roads: reliability", "道路の信頼度")
    results = {"link-reliability": reliability, "link-importance": say("Roads: importance", "道路の重要度"), "places": mean}
    changes = {
        "link-changes": say("Roads that changed", "変化した道路"), "od-changes": say("Pairs that changed", "変化した OD ペア"),
    }
    return [
        Command(
            "run", "run", say("Reliability and important roads", "連結信頼度と道路の重要度"),
            say("Finds how likely each pair of places is to stay connected, and which roads matter most. Give the "
                "census, a field with reliability or congestion, or a chance for each kilometre.",
                "地点間がつながっている確率と、重要な道路を求めます。センサス、信頼度か混雑度の属性、"
                "1 km あたりの確率のいずれかを指定してください。"),
            [*study, *trips, *method(), detour()], results),
        Command(
            "disaster", "run", say("Who is cut off in a disaster", "災害時の孤立"),
            say("Closes roads by hazard maps, and finds who is cut off and which roads would help most. Give the "
                "roads, the hazards, the places with their population, and the facilities that they must reach.",
                "ハザードマップから通行止めを想定し、孤立する地点と、守る効果の大きい道路を求めます。"
                "道路、ハザード、人口付きの地点、行き先の施設を指定してください。"),
            [*roads()[:2], *hazards(), *places(), *trips, *advanced(*roads()[2:], figures()[0]), *joining(), *method()],
            {**results, "zones": say("Zones", "区域")}),
        Command(
            "whatif", "run", say("What if these roads close?", "通行止めの影響"),
            say("Select roads on the map, or draw an area, and see what closing them changes. The folder gets the "
                "results before and after, and the map shows the differences.",
                "地図で道路を選択するか範囲を描くと、そこが通行止めになったときの変化を地図にします。"
                "フォルダーには通行止めの前後の結果も残ります。"),
            [study[0], *pointing(), *study[1:], *trips, *advanced(*hazards()), *method()], changes),
        Command(
            "compare", "compare", say("Compare two results", "2 つの結果の比較"),
            say("Shows which pairs and roads differ between two results, such as without and with a bypass.",
                "バイパスの有無など、2 つの結果の間で変化した OD ペアと道路を示します。"),
            [
                folder("old", ("Earlier results", "変更前の結果"), (
                    "The folder of a run of reliability or of a disaster.", "連結信頼度や災害時の孤立を計算したフォルダーです。")),
                folder("new", ("Later results", "変更後の結果"), (
                    "The folder of another, with the same places.", "同じ地点で計算した、もう 1 つのフォルダーです。")),
            ], changes),
        Command(
            "inspect", "inspect", say("Check the inputs", "入力データの点検"),
            say("Shows how the roads were joined, with gaps, duplicates and far places as a layer.",
                "道路のつながり方を示し、切れ目、重複、道路から遠い地点をレイヤにします。"),
            [*study, *advanced(*facilities(), *hazards())],
            {"network": say("Network", "ネットワーク"), "problems": say("Problems", "要確認の箇所")}),
        Command(
            "explain", "explain", say("Routes and cuts of one pair", "2 地点間の経路とカット"),
            say("Shows the likeliest routes between two points, and the closures that would part them.",
                "2 地点を結ぶ確率の高い経路と、2 地点を分断する通行止めの組を示します。"),
            [
                point("from", ("From", "出発地"), ("Pick it on the map.", "地図上でクリックして指定します。")),
                point("to", ("To", "目的地"), ("Pick it on the map.", "地図上でクリックして指定します。")),
                *study, within(), detour(), *advanced(*speeds(), *hazards()),
            ], {"paths": say("Routes", "経路"), "cuts": say("Cuts", "カット"), "places": say("Places", "地点")}),
        Command(
            "robustness", "robustness", say("Stable connectedness", "安定連結性"),
            say("Draws how fast the network falls apart as links are removed at random. The result is a report.",
                "リンクを無作為に取り除いたとき、ネットワークが分断されていく様子をレポートにします。"),
            [*roads()[:3], *advanced(*roads()[3:], *places(), *figures()), *joining()]),
        Command(
            "assign", "assign", say("Equilibrium traffic", "利用者均衡配分"),
            say("Finds the traffic on every road when each driver takes the fastest route.",
                "各運転者が最も速い経路を選ぶときの、道路ごとの交通量を求めます。"),
            [*roads(), *places(), *traffic(), *advanced(*figures()), *joining()], {"flows": say("Traffic", "交通量")}),
        Command(
            "traveltime", "travel-time", say("Travel-time reliability", "所要時間信頼性"),
            say("Finds how likely each trip is to stay within a multiple of its usual time when roads fail.",
                "道路に支障が出ても、平常時の所要時間の一定倍以内で着ける確率を求めます。"),
            [
                *study, text("theta", ("Tolerable multiple of the usual time", "許容する所要時間の倍率"), (
                    "Such as 1.5, or several with commas.", "1.5 など。カンマで区切って複数指定できます。"), "1.5"),
                *traffic(), tolerance(), *advanced(*facilities(), *hazards()),
            ], {"link-reliability": reliability, "places": mean}),
        Command(
            "invest", "invest", say("Where to invest", "道路への投資計画"),
            say("Finds the best use of a budget on strengthening roads. Without costs, the budget is in kilometres.",
                "予算をどの道路の強化に使うと最も効果的かを求めます。費用を指定しなければ、予算の単位は km です。"),
            [*study, *facilities(), within(), *budget(), *advanced(*traffic(), *hazards())],
            {"plan": say("Investment", "投資額"), "places": say("Places: reliability after", "地点の投資後の信頼度")}),
    ]

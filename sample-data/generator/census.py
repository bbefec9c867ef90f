"""Invents traffic on the sections, and writes it as a section table (箇所別基本表) in the layout of 2021."""

import csv
import heapq
from collections import defaultdict
from itertools import combinations, groupby
from pathlib import Path
from random import Random

import land
from land import Point
from roads import Kind, Section

Row = dict[str, object]

# Vehicles in the 12 daytime hours, both directions together; and km/h.
CAPACITY = {Kind.EXPRESSWAY: 34000, Kind.NATIONAL: 11500, Kind.MAIN_PREFECTURAL: 8000, Kind.PREFECTURAL: 6000}
SPEED_LIMIT = {Kind.EXPRESSWAY: 80, Kind.NATIONAL: 60, Kind.MAIN_PREFECTURAL: 50, Kind.PREFECTURAL: 40, Kind.TOWN: 30}
FULL_WIDTH = str.maketrans("0123456789", "０１２３４５６７８９")
ID = "交通調査基本区間番号"


def columns() -> list[str]:
    """All 159 published columns. Those that RoadRel does not read stay empty."""
    def under(groups: str, *names: str) -> list[str]:
        return [f"{group}／{name}" for group in groups.split() for name in names]

    def by_size(groups: str, unit: str) -> list[str]:
        return under(groups, f"小型車（{unit}）", f"大型車（{unit}）", f"合計（{unit}）")

    day, whole_day, speed = "昼間１２時間自動車類交通量", "２４時間自動車類交通量", "ｋｍ／ｈ"
    generation, unit = ["世代管理番号（十の位）", "世代管理番号（一の位）"], ["都道府県指定市コード", "調査単位区間番号"]
    key = [ID, *generation, "道路種別", "路線番号", "路線名"]
    count = [f"観測地点{ID}", "交通量観測地点地名", "令和３年度調査交通量観測・非観測の別", "個別調査結果活用の別",
             "１２時間・２４時間観測の別", "交通量観測年月日", *by_size(f"{day} {whole_day}", "台")]
    probe = ["旅行速度計測・非計測の別", *by_size("旅行速度", speed), *by_size("取得件数", "件")]
    paths = [f"{side}{path}設置率（％）" for side in ("", "両側") for path in ("歩道", "自転車歩行者道", "自転車道", "自転車レーン")]
    return [
        *key, *under("起点側 終点側", "接続区分", ID, generation[0], "路線名等", "備考"),
        "現道旧道区分", "管理区分", "市区町村コード", "自動車専用道路の別", "区間種別", *under("分離区間", "分離区分", ID),
        "区間延長（ｋｍ）", "高規格道路の別", "一般国道指定区間", "一方通行フラグ", *under("平成２７年度", ID, *generation),
        *under("交通量", *unit), *under("上り 下り", *count), *by_size(f"{day}（上下合計） {whole_day}（上下合計）", "台"),
        "昼夜率", "昼間１２時間ピーク比率（％）", "昼間１２時間大型車混入率（％）", "混雑度",
        *under("平成２７年度", *under("交通量", *unit), f"{day}（台）", f"{whole_day}（台）"), *under("旅行速度", *unit),
        *under("朝夕（混雑時） 昼間（非混雑時）", *under("上り 下り", *probe)),
        *under("昼間１２時間平均旅行速度（時間帯別交通量加重）", f"上り（{speed}）", f"下り（{speed}）"),
        *under("平成２７年度", *under("旅行速度", *unit), *under("混雑時 昼間非混雑時", *under("上り 下り", f"平均旅行速度（{speed}）"))),
        *under("道路状況", *unit), *under("区間延長", "改良済み区間率（％）", "5.5ｍ以上改良済み区間率（％）"),
        *under("幅員構成", "道路部幅員（ｍ）", "車道部幅員（ｍ）", "車道幅員（ｍ）", "中央帯幅員（ｍ）",
               *under("歩道幅員 自転車道幅員 停車帯等幅員", "上り（ｍ）", "下り（ｍ）")),
        "車線数", *under("交通安全施設等", *paths, "歩道代表幅員（ｍ）", "自転車道代表幅員（ｍ）"),
        *under("バス路線", "バス路線延長率（％）", "バス優先・専用レーンの有無"),
        *under("交差点密度", "信号交差点（箇所／ｋｍ）", "信号のない交差点（箇所／ｋｍ）"),
        *under("代表信号交差点", "青時間比（％）", "右折専用車線の有無等"), "鉄道との平面交差箇所の有無", f"指定最高速度（{speed}）",
        *under("付加車線及び登坂車線設置箇所の有無", "上り", "下り"), "代表沿道状況",
        *under("中央分離帯", "中央分離帯の種類", "中央分離帯の設置状況"), "軌道の有無", "自転車通行可能区分",
        "異常気象時等通行規制区分", "リバーシブルレーン運用の有無", "アクセスコントロール",
        *under("平成２７年度／道路状況", *unit), *key,
    ]


def is_closed(section: Section) -> bool:
    """The eastern pass is a footpath."""
    return section.crosses(land.RIDGE) and section.middle.real > 52


def speed_kmh(section: Section) -> float:
    hindrance = 0.45 * land.urbanity(section.middle) + 0.3 * land.ruggedness(section.middle)
    return round(SPEED_LIMIT[section.route.kind] * (1 if section.route.kind is Kind.EXPRESSWAY else 0.9 - hindrance), 1)


def sections_at(sections: list[Section]) -> dict[Point, list[Section]]:
    meeting: dict[Point, list[Section]] = defaultdict(list)
    for section in sections:
        meeting[section.shape[0]].append(section)
        meeting[section.shape[-1]].append(section)
    return meeting


def through_traffic(sections: list[Section], random: Random) -> dict[str, float]:
    """Trips between the towns in the daytime, by drivers who each misjudge the times a little."""
    meeting = sections_at([section for section in sections if not is_closed(section)])
    hours = {section.id: land.length_km(section.shape) / speed_kmh(section) for section in sections}
    traffic: dict[str, float] = defaultdict(float)
    drivers = 8
    for origin, destination in list(combinations(land.TOWNS, 2)) * drivers:
        queue: list[tuple[float, list[str], Point]] = [(0, [], origin.position)]
        done: set[Point] = set()
        while (entry := heapq.heappop(queue))[2] != destination.position:
            time, way, at = entry
            for section in [] if at in done else meeting[at]:
                other = section.shape[-1] if section.shape[0] == at else section.shape[0]
                heapq.heappush(queue, (time + hours[section.id] * (0.5 + random.random()), way + [section.id], other))
            done.add(at)
        for passed in entry[1]:
            traffic[passed] += 10 * origin.weight * destination.weight / drivers
    return traffic


def official_name(section: Section) -> str:
    """The census spells names its own way, which the join has to see through."""
    name = section.route.name.translate(FULL_WIDTH).replace("ヶ", "ケ")
    return f"一般{name}" if section.route.kind is Kind.NATIONAL else name


def connection(section: Section, at: Point, meeting: list[Section]) -> Row:
    """What one end meets. At a junction, each route names the first section of another."""
    others = [other for other in meeting if other is not section]
    crossing = [other for other in others if other.route is not section.route]
    if crossing:
        code = 4 if len(others) == 1 else 1 if crossing[0].shape[-1] == at else 2
        return {"接続区分": code, ID: crossing[0].id, "路線名等": official_name(crossing[0])}
    if others and others[0].town is not section.town:
        return {"接続区分": 6, "路線名等": "・".join(sorted((section.town.name, others[0].town.name))) + "境"}
    return {"接続区分": 7 if others else 3 if land.distance_to(land.BORDER, at) < 1 else 8}


def counted_traffic(stretch: list[Section], through: dict[str, float], random: Random) -> list[Row]:
    """One count for the whole stretch. Capacity, and so congestion, differs from section to section."""
    design = CAPACITY[stretch[0].route.kind]
    local = max(0.3 + 0.75 * land.urbanity(section.middle) for section in stretch) * (0.7 + 0.7 * random.random())
    traffic = round(design * local + sum(through[section.id] for section in stretch) / len(stretch))
    rows: list[Row] = []
    for section in stretch:
        lanes = 4 if section.route.kind is Kind.EXPRESSWAY or traffic > 1.75 * design else 2
        widening = 1.6 if lanes == 4 and section.route.kind is not Kind.EXPRESSWAY else 1
        capacity = design * widening * (1 - 0.5 * land.ruggedness(section.middle)) * (0.95 + 0.1 * random.random())
        rows.append({"車線数": lanes, "昼間１２時間自動車類交通量（上下合計）／合計（台）": traffic,
                     "昼間１２時間ピーク比率（％）": 10.5, "混雑度": round(traffic / capacity, 2)})
    return rows


def describe(section: Section, meeting: dict[Point, list[Section]]) -> Row:
    route = section.route
    row: Row = {
        ID: section.id, "世代管理番号（十の位）": 0, "世代管理番号（一の位）": 0, "道路種別": route.kind.value,
        "路線番号": route.number, "路線名": official_name(section), "市区町村コード": section.town.code,
        "自動車専用道路の別": int(route.kind is Kind.EXPRESSWAY), "区間種別": 6 if is_closed(section) else 0,
        "区間延長（ｋｍ）": round(land.length_km(section.shape), 1), "一方通行フラグ": 0,
        "指定最高速度（ｋｍ／ｈ）": SPEED_LIMIT[route.kind],
    }
    for side, at in (("起点側", section.shape[0]), ("終点側", section.shape[-1])):
        row |= {f"{side}／{name}": value for name, value in connection(section, at, meeting[at]).items()}
    return row | {f"昼間（非混雑時）／{way}／旅行速度／合計（ｋｍ／ｈ）": speed_kmh(section) for way in ("上り", "下り")}


def peak_speeds(section: Section, congestion: float, random: Random) -> Row:
    """Signals and traffic slow the peak. One section in ten borrows its speeds from a neighbour."""
    urbanity, fast = land.urbanity(section.middle), section.route.kind is Kind.EXPRESSWAY
    signals = 0 if fast else round(4 * urbanity * random.random(), 1)
    roadside = 5 if land.ruggedness(section.middle) > 0.4 else 2 if urbanity > 0.6 else 3 if urbanity > 0.3 else 4
    row: Row = {"交差点密度／信号交差点（箇所／ｋｍ）": signals, "代表沿道状況": roadside}
    measured = 2 if random.random() < 0.1 else 1
    for way in ("上り", "下り"):
        share = min(1.02, max(0.4, random.gauss(1 - 0.05 * signals - 0.08 * congestion, 0.06)))
        row[f"朝夕（混雑時）／{way}／旅行速度／合計（ｋｍ／ｈ）"] = round(speed_kmh(section) * share, 1)
        row |= {f"{period}／{way}／旅行速度計測・非計測の別": measured for period in ("朝夕（混雑時）", "昼間（非混雑時）")}
    return row


def write(path: Path, sections: list[Section], random: Random) -> None:
    through = through_traffic(sections, random)
    surveyed = [section for section in sections if section.route.kind is not Kind.TOWN]
    meeting = sections_at(surveyed)
    rows: list[Row] = []
    for number, (_, group) in enumerate(groupby(surveyed, lambda each: (each.route.name, (each.sequence - 1) // 3))):
        stretch = list(group)
        uncounted = stretch[0].route.kind >= Kind.MAIN_PREFECTURAL and stretch[0].sequence > 1 and random.random() < 0.2
        for section, traffic in zip(stretch, counted_traffic(stretch, through, random)):
            count: Row = {"交通量／都道府県指定市コード": 1000 * land.PREFECTURE, "交通量／調査単位区間番号": 10 * (number + 1)}
            speeds = {} if is_closed(section) else peak_speeds(section, float(str(traffic["混雑度"])), Random(section.id))
            counted = {} if uncounted or is_closed(section) else traffic
            rows.append(describe(section, meeting) | count | speeds | counted)
    with path.open("w", encoding="cp932", newline="") as file:
        header = columns()
        csv.writer(file).writerows([header, *([row.get(column, "") for column in header] for row in rows)])

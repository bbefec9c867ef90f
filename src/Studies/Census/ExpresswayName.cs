using System.Text.RegularExpressions;

namespace RoadRel.Studies.Census;

/// <summary>An expressway's name in two halves: 九州縦貫自動車道鹿児島線 is 九州縦貫 and 鹿児島, and 福岡高速１号線 is 福岡 and 1号.</summary>
internal sealed partial record ExpresswayName(string Stem, string Branch)
{
    // Signs and maps carry an expressway's business name, and the census its statutory one.
    private static readonly Dictionary<string, ExpresswayName> Statutory = new (string Business, string Stem, string Branch)[]
    {
        ("道央", "北海道縦貫", ""), ("道東 札樽 後志", "北海道横断", ""), ("東北", "東北縦貫", "弘前"), ("八戸 青森", "東北縦貫", "八戸"),
        ("秋田 釜石", "東北横断", "釜石"), ("山形", "東北横断", "酒田"), ("磐越", "東北横断", "新潟"), ("日本海東北", "日本海沿岸東北", ""),
        ("上信越", "関越", "上越"), ("館山", "東関東", "館山"), ("東名", "第一東海", ""), ("新東名 伊勢湾岸", "第二東海", ""),
        ("名神", "中央", "西宮"), ("長野", "中央", "長野"), ("伊勢", "近畿", "伊勢"), ("東名阪 西名阪", "近畿", ""),
        ("新名神", "近畿", "神戸"), ("阪和 紀勢", "近畿", ""), ("舞鶴若狭", "近畿", "敦賀"), ("中国", "中国縦貫", ""),
        ("岡山 米子", "中国横断", "米子"), ("広島 浜田", "中国横断", "浜田"), ("尾道 松江", "中国横断", "松江"), ("播磨 鳥取", "中国横断", "鳥取"),
        ("徳島 松山", "四国縦貫", ""), ("高松 高知", "四国横断", ""), ("九州", "九州縦貫", "鹿児島"), ("宮崎", "九州縦貫", "宮崎"),
        ("長崎", "九州横断", "長崎"), ("大分", "九州横断", "大分"),
    }.SelectMany(entry => entry.Business.Split(' ').Select(name => (name, new ExpresswayName(entry.Stem, entry.Branch)))).ToDictionary();

    // The numbers on the signs since 2017, by business name.
    private static readonly Dictionary<string, string[]> Signed = """
        E1 東名 名神,E1A 新東名 新名神,E2 山陽,E2A 中国 関門,E3 九州,E4 東北,E4A 八戸,E5 道央,E5A 札樽,E6 常磐,E7 日本海東北 秋田,E8 北陸,E9 山陰,
        E10 東九州 宮崎,E11 高松 松山,E13 東北中央,E14 館山,E17 関越,E18 上信越,E19 中央 長野,E20 中央,E23 東名阪 伊勢,E25 西名阪,E26 阪和,
        E27 舞鶴若狭,E29 播磨,E32 徳島 高知,E34 長崎 大分,E38 道東,E41 東海北陸,E42 紀勢,E46 釜石,E48 山形,E49 磐越,E50 北関東,E51 東関東,
        E52 中部横断,E54 尾道,E56 高知,E58 沖縄,E73 岡山,E74 浜田
        """.Split(',', StringSplitOptions.TrimEntries).Select(entry => entry.Split(' '))
        .ToDictionary(words => words[0], words => words[1..]);

    // The two big operators' names are left out as often as not.
    private string Whole => (Stem is "首都" or "阪神" ? "" : Stem) + Branch;

    /// <summary>Splits a <see cref="RouteName.Key"/>; null if it names no expressway.</summary>
    public static ExpresswayName? Parse(string key)
    {
        if (Halves().Match(key) is not { Success: true } halves)
            return null;
        var name = new ExpresswayName(halves.Groups[1].Value, halves.Groups[2].Value.Replace("線", "", StringComparison.Ordinal));
        return name.Branch.Length == 0 ? Statutory.GetValueOrDefault(name.Stem, name) : name;
    }

    /// <summary>The expressways that are signed with a number such as E3.</summary>
    public static IEnumerable<ExpresswayName> SignedAs(string key) =>
        Signed.GetValueOrDefault(key, []).Select(name => Statutory.GetValueOrDefault(name, new(name, "")));

    /// <summary>How closely a census name fits this one: 0 for not at all, and the higher the better.</summary>
    public int Fit(ExpresswayName census)
    {
        if (Whole == census.Whole || Branch == census.Whole)
            return 4;
        if (Stem == census.Stem
            && (census.Branch.Length == 0 || census.Branch.StartsWith(Branch, StringComparison.Ordinal) || Names(census)))
        {
            return 3;
        }

        if (UpToNumber(Whole) is { Length: > 0 } numbered && numbered == UpToNumber(census.Whole))
            return 2;

        // An urban route may go by its place name alone: 11号池田線 is 高速大阪池田線.
        var place = Branch[UpToNumber(Branch).Length..];
        return place != Branch && place.Length >= 2 && census.Stem.Length == 0
            && census.Branch.EndsWith(place, StringComparison.Ordinal) ? 1 : 0;
    }

    // A branch that starts with a number must match from the start, since 1号 is not 11号.
    private bool Names(ExpresswayName census) => UpToNumber(Branch).Length == 0 && census.Branch.Contains(Branch, StringComparison.Ordinal);

    private static string UpToNumber(string name) => name[..(name.IndexOf('号', StringComparison.Ordinal) + 1)];

    [GeneratedRegex("^(.*?)(?:自動車道|(?:都市)?高速(?:道路)?|道$)(.*)$")]
    private static partial Regex Halves();
}

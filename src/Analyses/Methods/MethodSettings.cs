using RoadRel.Analyses.Running;
using RoadRel.Analyses.Settings;
using RoadRel.Reliability.Solving;
using RoadRel.Topology.Paths;
using RoadRel.Topology.Roads;

namespace RoadRel.Analyses.Methods;

/// <summary>The options that say how to compute. The number of threads is among the <see cref="CommonSettings"/>.</summary>
internal static class MethodSettings
{
    private static readonly SolveOptions Usual = new();
    private static readonly Allowed SetCounts = Allowed.Between(1, 100_000);

    public static Setting<string> Method { get; } = Setting.Choice("method", new("How to compute.", "計算方法。"), MethodCatalog.Names);

    public static Setting<double> Tolerance { get; } = Setting.Number("tolerance", "WIDTH", new(
        "The widest acceptable gap between the lower and the upper bound; 0 asks for the exact value.",
        "上限値と下限値の差の許容幅。0 にすると厳密値を求めます。"), Usual.Tolerance, Allowed.Probability);

    public static Setting<long> Samples { get; } = Setting.Integer("samples", "N", new(
        "How many network states a sampling method draws; with sigmas, how many fields.", "サンプリングで抽出するネットワーク状態（ばらつきの指定時は場）の数。"),
        Usual.Samples, Allowed.Between(1, 1e12));

    public static Setting<long> Seed { get; } = Setting.Integer("seed", "N", new(
        "The seed of the random numbers. The same seed gives the same results.", "乱数のシード。同じシードなら結果も同じです。"),
        (long)Usual.Seed, Allowed.AtLeast(0));

    public static Setting<bool> NoImportance { get; } = Setting.Switch("no-importance", new(
        "Leave out link importance, which saves time.", "リンク重要度を計算せず、時間を節約します。"));

    public static Setting<long?> Paths { get; } = Setting.OptionalInteger("paths", "N", new(
        "At most how many minimal paths (routes) to take for a pair. Default: the method's own.",
        "1 ペアあたりに使うミニマルパス（経路）の最大数。既定は計算方法ごとの値。"), SetCounts);

    public static Setting<long?> Cuts { get; } = Setting.OptionalInteger("cuts", "N", new(
        "At most how many minimal cuts (sets of closures) to take for a pair. Default: the method's own.",
        "1 ペアあたりに使うミニマルカット（通行止めの組）の最大数。既定は計算方法ごとの値。"), SetCounts);

    public static Setting<SetOrder> Order { get; } = Setting.Choice("set-order", new(
        "The order in which paths and cuts are ranked.", "パスとカットを並べる順序。"), SetOrder.Probability);

    public static Setting<SelectionRule> Rule { get; } = Setting.Choice("set-rule", new(
        "Which of the ranked paths and cuts are taken.", "並べたパスとカットの選び方。"), SelectionRule.First);

    public static Setting<bool> Extrapolate { get; } = Setting.Switch("extrapolate", new(
        "In the intersection method, continue a curve that has flattened as a straight line.", "交点法で、傾きが小さくなった曲線を直線で外挿します。"));

    public static Setting<string?> Blocks { get; } = Setting.Path("blocks", "FILE", new(
        "Polygons, such as municipalities, that are the blocks of bundling, path-cut-network and block-grid.",
        "bundling、path-cut-network、block-grid のブロックとするポリゴン（市区町村など）。"));

    public static Setting<long?> BlockCount { get; } = Setting.OptionalInteger("block-count", "N", new(
        "Without --blocks, into how many blocks the network is divided. Default: by its size.",
        "--blocks を指定しないときにネットワークを分けるブロックの数。既定は規模に応じた値。"), Allowed.Between(1, 10_000));

    public static IReadOnlyList<Setting> All { get; } =
        [Method, Tolerance, Samples, Seed, NoImportance, Paths, Cuts, Order, Rule, Extrapolate, Blocks, BlockCount];

    public static ScenarioSolver Solver(SettingValues settings, RoadNetwork network) => new(new(settings.Get(Method))
    {
        Sets = new((int?)settings.Get(Paths), (int?)settings.Get(Cuts), settings.Get(Order), settings.Get(Rule)),
        Extrapolates = settings.Get(Extrapolate),
        Blocks = BlockAreas.Of(settings, network),
        BlockCount = (int?)settings.Get(BlockCount),
        LimitsWork = !settings.IsGiven(Samples),
    });

    public static SolveOptions Options(AnalysisContext context) => new()
    {
        Tolerance = context.Get(Tolerance),
        Samples = context.Get(Samples),
        Seed = (ulong)context.Get(Seed),
        Threads = context.Threads,
        Importance = !context.Get(NoImportance),
        Cancellation = context.Cancellation,
    };

    /// <summary>Names the options that the chosen method does not take.</summary>
    public static void NameUnused(AnalysisContext context)
    {
        var method = context.Get(Method);
        var unused = MethodCatalog.OptionsUnusedBy(method).ToHashSet();
        context.Unused(
            new($"the method {method} does not take it.", $"計算方法 {method} では使いません。"), All.Where(each => unused.Contains(each.Name)));
        if (context.Settings.IsGiven(Blocks))
            context.Unused(new("--blocks gives the blocks.", "ブロックは --blocks で決まります。"), BlockCount);
    }
}

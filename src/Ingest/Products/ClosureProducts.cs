using Field = RoadRel.Ingest.Products.ProductField<RoadRel.Ingest.Products.ClosureRole>;

namespace RoadRel.Ingest.Products;

/// <summary>What a field says of a closure.</summary>
internal enum ClosureRole
{
    /// <summary>From where to where it runs, in words.</summary>
    Section,

    /// <summary>Filled once it has been lifted.</summary>
    LiftedAt,

    /// <summary>Its codes mean that the closure has been lifted, or that traffic can pass.</summary>
    State,
}

/// <summary>The known lists of closed roads.</summary>
internal static class ClosureProducts
{
    public const string Lifted = "lifted", Passable = "passable";

    public static ProductCatalog<ClosureRole> Catalog { get; } = new(new Product<ClosureRole>(
        "通れる道マップ",
        new Field(ClosureRole.LiftedAt, "解除確認時点"),
        new Field(ClosureRole.Section, "区間"),
        new Field(ClosureRole.State, "状態") { Codes = [("解除済み", Lifted)] },
        new Field(ClosureRole.State, "規制内容")
        {
            Codes =
            [
                ("通行止め解除", Lifted), ("通行止解除", Lifted), ("片側交互通行", Passable), ("片側通行", Passable), ("車線規制", Passable),
                ("速度規制", Passable),
            ],
        }));
}

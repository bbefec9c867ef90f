namespace RoadRel.Ingest.Products;

/// <summary>A published data set whose fields are known. Each edition with other fields is a product of its own.</summary>
/// <typeparam name="TRole">What a field can be for, in its family of products.</typeparam>
/// <param name="Name">As its publisher calls it.</param>
/// <param name="Fields">Its known fields. Of two with one role, the earlier is preferred.</param>
internal sealed record Product<TRole>(string Name, params IReadOnlyList<ProductField<TRole>> Fields)
    where TRole : struct, Enum
{
    /// <summary>
    /// The fields by which it is recognised: a file must have them all. If none is given, it must have the first known field.
    /// </summary>
    public IReadOnlyList<string> Marks { get; init; } = [];

    /// <summary>Fields that show a file to be something else, such as another edition.</summary>
    public IReadOnlyList<string> Unless { get; init; } = [];

    /// <summary>What anyone who uses it should know.</summary>
    public Phrase? Caveat { get; init; }

    /// <param name="has">Whether the file has a field.</param>
    public bool Fits(Func<string, bool> has) => (Marks.Count > 0 ? Marks.All(has) : Fields[0].NameIn(has) is not null) && !Unless.Any(has);

    /// <summary>The fields with a role that the file has, each under the one name that it has there.</summary>
    public IEnumerable<ProductField<TRole>> FieldsFor(TRole role, Func<string, bool> has) => Fields
        .Where(field => field.Role.Equals(role) && field.NameIn(has) is not null)
        .Select(field => field with { Names = [field.NameIn(has)!] });

    /// <summary>The first of <see cref="FieldsFor"/>, or null.</summary>
    public ProductField<TRole>? FieldFor(TRole role, Func<string, bool> has) => FieldsFor(role, has).FirstOrDefault();
}

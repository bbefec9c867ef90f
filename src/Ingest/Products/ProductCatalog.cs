namespace RoadRel.Ingest.Products;

/// <summary>
/// The known products of one family, such as hazard maps or road networks. What is known of each is data, and stands here alone.
/// </summary>
/// <typeparam name="TRole">What a field can be for, in this family.</typeparam>
/// <param name="products">In the order in which they are tried.</param>
internal sealed class ProductCatalog<TRole>(params IReadOnlyList<Product<TRole>> products)
    where TRole : struct, Enum
{
    public IReadOnlyList<Product<TRole>> Products => products;

    /// <summary>The first product that a file fits, or null. Ask once for a layer, and not for each feature.</summary>
    /// <param name="has">Whether the file has a field.</param>
    public Product<TRole>? Recognise(Func<string, bool> has) => products.FirstOrDefault(product => product.Fits(has));

    /// <summary>The names of all fields with a role, in the order of the products.</summary>
    public IEnumerable<string> NamesFor(TRole role) =>
        products.SelectMany(product => product.Fields).Where(field => field.Role.Equals(role)).SelectMany(field => field.Names).Distinct();
}

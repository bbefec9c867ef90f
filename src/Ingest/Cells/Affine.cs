namespace RoadRel.Ingest.Cells;

/// <summary>Columns and rows, counted from a corner of the first cell, as a system's coordinates. The order is GDAL's.</summary>
internal readonly record struct Affine(double X, double XByColumn, double XByRow, double Y, double YByColumn, double YByRow)
{
    public bool IsSound => double.IsNormal(Determinant) && double.IsFinite(X + Y);

    private double Determinant => (XByColumn * YByRow) - (XByRow * YByColumn);

    public (double X, double Y) At(double column, double row) =>
        (X + (column * XByColumn) + (row * XByRow), Y + (column * YByColumn) + (row * YByRow));

    public (double Column, double Row) Inverse(double x, double y) =>
        ((((x - X) * YByRow) - ((y - Y) * XByRow)) / Determinant, (((y - Y) * XByColumn) - ((x - X) * YByColumn)) / Determinant);

    /// <summary>The same cells, if this one counts from the centre of the first.</summary>
    public Affine FromCorner() => At(-0.5, -0.5) is var (x, y) ? this with { X = x, Y = y } : this;
}

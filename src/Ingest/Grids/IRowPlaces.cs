using RoadRel.Ingest.Cells;
using RoadRel.Ingest.Tables;

namespace RoadRel.Ingest.Grids;

/// <summary>Where the rows of a table lie. The cells are known only when all rows have been seen, so until then each has a key.</summary>
internal interface IRowPlaces
{
    /// <summary>The column that says where, or the first of two.</summary>
    int Column { get; }

    IEnumerable<string> OtherFiles => [];

    long KeyOf(SheetRow row, EventValues values);

    (CellLayout Layout, Func<long, long> CellOf) Cells();
}

using RoadRel.Ingest.Storage;

namespace RoadRel.Ingest.OpenStreetMap;

/// <summary>OpenStreetMap's data in one of its encodings. Objects may come in any order, and deleted ones are passed over.</summary>
internal abstract class OsmFile(StoredFile file, CancellationToken cancellation)
{
    /// <summary>Far above OpenStreetMap's own limit of 2,000 nodes on a way.</summary>
    public const int MostMembers = 1_000_000;

    public StoredFile Stored => file;

    /// <summary>Whether to read the nodes again costs less than to keep them.</summary>
    public virtual bool IsQuick => false;

    protected CancellationToken Cancellation => cancellation;

    /// <summary>Reads the file from its start.</summary>
    public abstract void Scan(OsmContent content);

    public InputException History() => new(
        $"{file.Name} is a history file: it holds several versions of one object. "
            + "Download a current extract, or keep the latest versions with `osmium time-filter`.",
        $"{file.Name} は履歴ファイルです（同じオブジェクトの複数の版を含みます）。最新の抽出データを使うか、`osmium time-filter` で最新版だけにしてください。");

    /// <summary>Overpass reports a query that ran out of time or memory after the data that it had already sent.</summary>
    protected void CheckRemark(string remark)
    {
        if (remark.Contains("error", StringComparison.OrdinalIgnoreCase))
        {
            throw new InputException(
                $"{file.Name} is incomplete. Overpass says: \"{remark.Trim()}\" Ask again with a longer timeout or a smaller area.",
                $"{file.Name} は不完全です。Overpass の応答: 「{remark.Trim()}」 timeout を延ばすか範囲を狭めて取得し直してください。");
        }
    }
}

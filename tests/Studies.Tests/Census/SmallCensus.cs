using System.Text;
using RoadRel.Ingest.Census;
using RoadRel.Ingest.Tables;
using RoadRel.Studies.Census;

namespace RoadRel.Studies.Tests.Census;

/// <summary>Section tables small enough to work out by hand.</summary>
internal static class SmallCensus
{
    public const string Header = "交通調査基本区間番号,路線番号,路線名,市区町村コード,区間種別,区間延長（ｋｍ）,交通量／都道府県指定市コード,交通量／調査単位区間番号,混雑度";

    public static CensusTable Of(params IEnumerable<string> lines) =>
        CensusTable.From(TextTable.Parse("census.csv", Encoding.UTF8.GetBytes(string.Join('\n', lines))));

    /// <summary>A join whose model gives a reliability of 1 / congestion.</summary>
    public static CensusJoin Join(params IEnumerable<string> rows) => new(Of([Header, .. rows]), congestion => 1 / congestion);

    public static CensusTable Fukuoka() => CensusTable.Read(PublicData.PathOf("data/fukuoka/kasyo40.csv"));
}

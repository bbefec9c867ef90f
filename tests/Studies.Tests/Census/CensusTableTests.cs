using RoadRel.Ingest.Census;
using RoadRel.Ingest.Tables;
using RoadRel.Studies.Census;
using RoadRel.Topology.Graphs;

namespace RoadRel.Studies.Tests.Census;

public class CensusTableTests
{
    private static readonly string Sample = Repository.PathOf("sample-data/invented/census.csv");

    public static TheoryData<string> Forms => [.. TableForms.Names];

    [Fact]
    public void Fukuoka_is_read_as_published()
    {
        var table = SmallCensus.Fukuoka();
        Assert.Equal(("cp932", 4373), (table.Sources[0].EncodingName, table.Rows.Count));
        Assert.Equal(1800, table.Rows.DistinctBy(row => row.Count).Count());
        Assert.Equal(233 + 42, table.Rows.Count(row => row.Congestion is null));
        Assert.Equal(29 + 95, table.Rows.Count(row => row.IsClosed));
        Assert.Empty(table.Warnings);

        var first = table.Rows.Single(row => row.Id == "40110300010");
        Assert.Equal(("40101", 4.4, 0.7, RouteClass.Expressway), (first.Municipality, first.LengthKm, first.Congestion, first.Class));
        Assert.Equal(new(Connection.EndOfNeighbour, "40112020020", "関門自動車道"), first.Start);
        Assert.Equal(15611 * 0.097 / 0.7 / 2, first.Capacity!.Value, 1e-9);
        Assert.Equal(2 / ((1 / 86.4) + (1 / 87.0)), first.SpeedKmh!.Value, 1e-9);
    }

    [Fact]
    public void Congestion_in_per_cent_is_named_unless_it_has_its_sign()
    {
        const string Header = "交通調査基本区間番号,混雑度";
        Assert.Contains("per cent", Assert.Throws<InputException>(() => SmallCensus.Of(Header, "40300030010,95", "40300030020,120"))
            .Message);
        Assert.Equal(0.95, SmallCensus.Of(Header, "40300030010,95%").Rows[0].Congestion);
        Assert.Equal(31.45, SmallCensus.Of(Header, "40300030010,31.45", "40300030020,0.9").Rows[0].Congestion);
    }

    [Fact]
    public void A_blank_length_is_named() => Assert.Contains(
        "without a length: 1", Assert.Single(SmallCensus.Of("交通調査基本区間番号,区間延長,混雑度", "40300030010,,1").Warnings).English);

    [Fact]
    public void The_2015_layout_gives_the_same_sections()
    {
        var header = File.ReadLines(PublicData.PathOf("data/census-headers/h27_header.txt")).Select(line => line.Split('\t')[1]).ToArray();

        // Where the 2021 table has each column of 2015.
        int[] then = [28, 29, 38, 43, 45, 52, 53, 54, 55, 56, 57, 58, 59, 95, 103];
        var moved = then.Zip([30, 31, 58, 63, 65, 72, 75, 79, 82, 86, 89, 93, 96, 135, 143]).ToDictionary();
        var rows = TableForms.Cells(PublicData.PathOf("data/fukuoka/kasyo40.csv"), TableForms.Cp932).Skip(1)
            .Select(row => header.Select((_, at) => at < 27 ? row[at] : moved.TryGetValue(at, out var from) ? row[from] : "9").ToArray());
        var table = CensusTable.From(TextTable.Parse("kasyo40.csv", TableForms.Bytes("cp932.csv", [header, .. rows])));
        Assert.Equal(SmallCensus.Fukuoka().Rows, table.Rows);
    }

    [Theory]
    [MemberData(nameof(Forms))]
    public void Every_form_gives_the_same_sections(string form)
    {
        using var folder = new ScratchFolder();
        var rows = TableForms.Cells(Sample, TableForms.Cp932).Select(row => row[..^6]).ToArray();
        Assert.Equal(CensusTable.Read(Sample).Rows, CensusTable.Read(folder.Write(form, TableForms.Bytes(form, rows))).Rows);
    }

    [Theory]
    [InlineData("data/fukuoka/zkntrf40.csv")]
    [InlineData("data/tokyo/zkntrf13.csv")]
    public void The_hourly_table_is_told_apart(string file)
    {
        var path = PublicData.PathOf(file);
        Assert.True(CensusTable.IsCensus(TextTable.Read(path)));
        Assert.Contains("hourly table", Assert.Throws<InputException>(() => CensusTable.Read(path)).Message);
    }

    [Fact]
    public void Leading_zeros_come_back_and_a_footnote_and_a_copied_row_are_passed_over()
    {
        const string Row = "1300050010,5,一般国道５号,1202,0,1.5,1000,10,1.2";
        var row = Assert.Single(SmallCensus.Of(SmallCensus.Header, Row, Row, "出典：国土交通省").Rows);
        Assert.Equal(("01300050010", "01202", RouteClass.National), (row.Id, row.Municipality, row.Class));
    }

    [Fact]
    public void An_extract_says_what_it_cannot_do()
    {
        var warnings = SmallCensus.Of("交通調査基本区間番号,混雑度", "40300030010,1", "40300030020,1").Warnings.Select(warning => warning.English);
        Assert.Collection(
            warnings, text => Assert.Contains("share a traffic count", text), text => Assert.Contains("section id only", text));
    }

    [Theory]
    [InlineData("4.03E+10,3,a,40101,0,1,40000,10,1", "row 3, column 交通調査基本区間番号: a spreadsheet has rounded")]
    [InlineData("40300000000,3,a,40101,0,1,40000,10,1\n40300000000,3,a,40101,0,2,40000,10,1", "row 4: a spreadsheet has rounded")]
    [InlineData("403,3,a,40101,0,1,40000,10,1", "'403' is not a section id")]
    [InlineData("40300030010,3,a,40101,0,1,40000,10,2", "also in row 2")]
    [InlineData("40300030020,3,a,40101,0,1,40000,10,-1", "row 3, column 混雑度: -1 is negative")]
    [InlineData("40300030020,3,a,40101,0,1,40000,10,高い", "'高い' is not a number")]
    [InlineData("40300030020,3,a,401", "row 3: the file ends in the middle")]
    public void A_bad_row_is_refused(string row, string expected) => Assert.Contains(
        expected,
        Assert.Throws<InputException>(() => SmallCensus.Of(SmallCensus.Header, "40300030010,3,a,40101,0,1,40000,10,1", row)).Message);

    [Theory]
    [MemberData(nameof(Forms))]
    public void A_damaged_or_truncated_table_gives_a_result_or_an_input_error(string form)
    {
        var whole = TableForms.Bytes(form, TableForms.Cells(Sample, TableForms.Cp932)[..8]);
        var (random, outcomes) = (new SplitMix((ulong)form.Length), new HashSet<bool>());
        for (var trial = 0; trial < Effort.Cases(16, 80); trial++)
        {
            var bytes = trial % 4 == 1 ? whole[..random.Next(whole.Length)] : whole.ToArray();
            for (var change = 0; trial % 4 > 1 && change < 1 + (trial / 4); change++)
                bytes[random.Next(bytes.Length)] = trial % 4 == 2 ? (byte)random.Next(256) : "0129,;.\"\n\t-E"u8[random.Next(12)];
            try
            {
                var table = CensusTable.From(TextTable.Parse(form, bytes));
                var join = new CensusJoin(table, congestion => Math.Min(1, 1 / congestion));
                var figures = table.Rows.SelectMany(
                    row => new[] { join.Find(row.Id), join.Find(new CensusQuery(null, new(row.RouteName), "48201")) });
                Assert.All(figures, figure => Assert.InRange(figure?.Reliability ?? 1, 0, 1));
                outcomes.Add(CensusNetwork.Build(table).Network.Links.Count == table.Rows.Count);
            }
            catch (InputException refusal)
            {
                Assert.Contains(form, refusal.Message);
                outcomes.Add(false);
            }
        }

        Assert.Equal(2, outcomes.Count);
    }
}

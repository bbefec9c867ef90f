using RoadRel.Analyses.Inputs;
using RoadRel.Analyses.Methods;
using RoadRel.Analyses.Settings;
using RoadRel.Pipeline.Projects;

namespace RoadRel.Pipeline.Tests.Settings;

public sealed class ProjectFileTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("shift_jis")]
    public void Paths_start_at_the_file_in_any_encoding(string name)
    {
        var encoding = name == "shift_jis" ? TableForms.Cp932 : System.Text.Encoding.GetEncoding(name);
        byte[] bytes =
            [.. encoding.Preamble, .. encoding.GetBytes("roads = ['道路.shp', '../b.shp']\r\ntolerance = 1e-6\r\nno_importance = true\r\n")];

        var settings = ProjectFile.Read(folder.Write("sub/p.toml", bytes));

        Assert.Equal([folder.PathOf("sub/道路.shp"), folder.PathOf("b.shp")], settings.Get(RoadSettings.Roads));
        Assert.Equal((1e-6, true), (settings.Get(MethodSettings.Tolerance), settings.Get(MethodSettings.NoImportance)));
    }

    [Theory]
    [InlineData("\nsurvival_per_kn = 0.9", "line 2: unknown key survival_per_kn. Did you mean survival_per_km?")]
    [InlineData("survival_per_km = 99", "line 1: survival_per_km must be")]
    [InlineData("method = 'montecarlo'", "Did you mean monte-carlo?")]
    [InlineData("roads = \"C:\\data\\roads.shp\"", "single quotes")]
    [InlineData("[[region]]\nname = 'a'", "roadrel batch")]
    [InlineData("format_version = 2\nnew_key = 1", "Install a newer RoadRel")]
    public void A_mistake_is_named_with_its_line(string text, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() =>
            ProjectFile.Read(folder.Write("p.toml", text))
                .Validate([.. InputSettings.All, .. MethodSettings.All, .. CommonSettings.All])).Message);

    [Theory]
    [InlineData("# café\nseed = 7")]
    [InlineData("# cafe\rseed = 7\r")]
    public void A_comment_never_swallows_the_next_line(string text) =>
        Assert.Equal(7, ProjectFile.Read(folder.Write("p.toml", System.Text.Encoding.Latin1.GetBytes(text))).Get(MethodSettings.Seed));

    [Fact]
    public void A_damaged_file_is_read_or_refused()
    {
        var (random, sound, refused) = (new Random(1), File.ReadAllBytes(Repository.PathOf("sample-data/kyoto-1985/roadrel.toml")), 0);
        for (var round = 0; round < 300; round++)
        {
            var bytes = sound[..random.Next(sound.Length / 2, sound.Length)];
            bytes[^random.Next(1, 60)] = (byte)random.GetItems("\"'[]{}=.\n\\0\0".AsSpan(), 1)[0];
            var error = Record.Exception(() => ProjectFile.Read(folder.Write("p.toml", bytes)).Validate(InputSettings.All));
            Assert.True(error is null or InputException, error?.ToString());
            refused += error is null ? 0 : 1;
        }

        Assert.InRange(refused, 1, 299);
    }
}

using System.Text.RegularExpressions;
using RoadRel.Pipeline;

namespace RoadRel.Cli.Tests.Conventions;

/// <summary>The lower layers name options in their messages, as text. These must be options that exist.</summary>
public sealed partial class MessageTests
{
    [Theory]
    [InlineData("Ingest")]
    [InlineData("Studies")]
    [InlineData("Reliability")]
    public void Every_option_that_a_layer_names_exists(string layer)
    {
        var known = CommandCatalog.All.SelectMany(command => command.Settings).Select(setting => setting.Name);
        var source = string.Concat(Directory.GetFiles(Repository.PathOf($"src/{layer}"), "*.cs", SearchOption.AllDirectories).Select(File.ReadAllText));
        var named = Option().Matches(source).Select(match => match.Groups["name"].Value).Distinct().ToList();

        Assert.NotEmpty(named);
        Assert.Empty(named.Except(known));
    }

    [GeneratedRegex("""(?:(?<=[\s"（、。])--|OptionException\(")(?<name>[a-z]+(?:-[a-z]+)*)(?=[\s".,:;）、。]|\p{IsHiragana})""")]
    private static partial Regex Option();
}

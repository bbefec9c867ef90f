using System.Text.RegularExpressions;
using QuikGraph;
using QuikGraph.Algorithms;

namespace RoadRel.Cli.Tests.Conventions;

/// <summary>Which folder uses which. The analyzers allow no needless using, so only enclosing folders need a look at the code.</summary>
internal static class FolderUses
{
    public static AdjacencyGraph<string, Edge<string>> Of(IEnumerable<string> sources)
    {
        var files = sources.Select(text => Regex.Replace(text, @"//.*|""(?:[^""\\\n{]|\\.)*""", ""))
            .Select(code => (Folder: Names(code, @"^namespace (RoadRel\.[\w.]+);").FirstOrDefault(), Code: code))
            .Where(file => file.Folder is not null).ToList();
        var types = files.SelectMany(file => Names(file.Code, @"^(?:internal|public) [a-z ]+ ([A-Z]\w*)"), (file, type) => (file.Folder, type))
            .ToList();
        return files.SelectMany(file =>
        {
            var words = Names(file.Code, @"(?<![.\w])([A-Z]\w*)").ToHashSet();
            return types.Where(type => file.Folder!.StartsWith(type.Folder + ".", StringComparison.Ordinal) && words.Contains(type.type))
                .Select(type => type.Folder!).Concat(Names(file.Code, @"^using (RoadRel\.[\w.]+);"))
                .Select(used => new Edge<string>(file.Folder!, used));
        }).ToAdjacencyGraph<string, Edge<string>>();
    }

    public static IEnumerable<string> Cycles(AdjacencyGraph<string, Edge<string>> uses)
    {
        var groups = new Dictionary<string, int>();
        uses.StronglyConnectedComponents(groups);
        return groups.GroupBy(folder => folder.Value, folder => folder.Key).Where(group => group.Count() > 1)
            .Select(group => string.Join(' ', group.Order(StringComparer.Ordinal)));
    }

    private static IEnumerable<string> Names(string code, string pattern) =>
        Regex.Matches(code, pattern, RegexOptions.Multiline).Select(match => match.Groups[1].Value);
}

using System.Text.RegularExpressions;
using RoadRel.Ingest.Census;
using RoadRel.Studies.Census;

namespace RoadRel.Studies.Matching;

/// <summary>What the names of two roads say about their being one.</summary>
internal enum RouteFit
{
    Same,

    /// <summary>Of one rare kind, as two expressways are, whose names vary too much to tell them apart.</summary>
    Alike,
    Unknown,
    Different,
}

/// <summary>The names, numbers and class of a route, in a form that can be compared between files.</summary>
internal sealed partial class RouteLabel
{
    private readonly HashSet<string> names = [];
    private readonly HashSet<int> numbers = [];
    private readonly RouteClass routeClass;
    private bool hasExpresswayName;

    public RouteLabel(RoadRoute route)
    {
        routeClass = route.Class;
        var texts = $"{route.Name};{route.Number};{route.Aliases}"
            .Split([';', ',', '、'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        foreach (var name in texts.SelectMany(text => RouteName.Remarks(text).Where(IsNumbered).Prepend(RouteName.Parse(text))))
        {
            if (name.Number is { } number)
                numbers.Add(number);
            var stated = AddName(name);
            if (routeClass == RouteClass.Unknown)
                routeClass = stated;
        }
    }

    public static RouteLabel None { get; } = new(new(""));

    public bool IsBlank => names.Count == 0 && numbers.Count == 0 && routeClass == RouteClass.Unknown;

    /// <summary>How a road fits this route. A mere difference of names says nothing: a closure may be called anything.</summary>
    public RouteFit FitOf(RouteLabel road)
    {
        if (names.Overlaps(road.names))
            return RouteFit.Same;
        if (routeClass == RouteClass.Expressway && road.routeClass == RouteClass.Expressway)
            return hasExpresswayName && road.hasExpresswayName ? RouteFit.Unknown : RouteFit.Alike;

        var classesDiffer = routeClass != road.routeClass && routeClass != RouteClass.Unknown && road.routeClass != RouteClass.Unknown;
        if (numbers.Overlaps(road.numbers))
        {
            // Each class numbers its own routes, but a national route's bypass may be mapped as an expressway.
            return classesDiffer ? RouteFit.Alike : RouteFit.Same;
        }

        // A numbered route that a map shows as a lane is common in the mountains.
        var mayBeUntagged = road.routeClass == RouteClass.Local && routeClass != RouteClass.Expressway;
        var numbersDiffer = numbers.Count > 0 && road.numbers.Count > 0;
        return numbersDiffer || (classesDiffer && !mayBeUntagged) ? RouteFit.Different : RouteFit.Unknown;
    }

    private static bool IsNumbered(RouteName name) => name.Number is not null;

    // Returns the class that the name tells.
    private RouteClass AddName(RouteName name)
    {
        var sign = ExpresswaySign().Match(name.Key);
        var key = name.Key[sign.Length..];
        if (sign.Success && key.Length == 0)
        {
            names.Add(sign.Value);
            names.UnionWith(ExpresswayName.SignedAs(sign.Value).Select(expressway => expressway.Stem));
            return RouteClass.Expressway;
        }

        if (key.Length > 0)
            names.Add(key);
        if (!ExpresswayWord().IsMatch(key))
            return TownRoad().IsMatch(key) ? RouteClass.Local : name.Class;

        // The routes of an urban expressway share their stem, and their names tell them apart.
        if (key.Contains("自動車道", StringComparison.Ordinal) && ExpresswayName.Parse(key) is { Stem.Length: > 0 } halves)
        {
            names.Add(halves.Stem);
            hasExpresswayName = true;
        }

        return RouteClass.Expressway;
    }

    [GeneratedRegex("^E[0-9]{1,2}A?(?![0-9A-Z])")]
    private static partial Regex ExpresswaySign();

    [GeneratedRegex("自動車道|高速|EXPRESSWAY|MOTORWAY")]
    private static partial Regex ExpresswayWord();

    [GeneratedRegex("^(?:[市区町村農林])道")]
    private static partial Regex TownRoad();
}

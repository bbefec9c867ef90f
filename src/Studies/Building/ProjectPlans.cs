using RoadRel.Studies.Closures;
using RoadRel.Studies.Figures;
using RoadRel.Studies.Hazards;
using RoadRel.Studies.Projects;
using RoadRel.Studies.Roads;
using RoadRel.Studies.Scenarios;
using RoadRel.Studies.Traffic;
using RoadRel.Topology.Roads;

namespace RoadRel.Studies.Building;

/// <summary>
/// Carries out any set of some projects. Every set has the same links, and a road that it does not build is closed, so that all sets
/// meet the same sampled states. Links are cut and hazards laid once; a set then costs time linear in the links and the hazard's contacts.
/// </summary>
internal sealed class ProjectPlans
{
    // A line opens a stretch although it stops this much, or a tenth of the stretch, short.
    private const double SpareKm = 0.03, SpareShare = 0.1;

    private readonly Study study;
    private readonly ProjectNetwork roads;
    private readonly ProjectTimes times;
    private readonly LinkAttributes attributes;

    // With none of the projects.
    private readonly Scenario bare;

    /// <param name="study">With its closures, which a project may open.</param>
    /// <param name="projects">All that a set may hold.</param>
    /// <param name="givenSpeed">For new roads without one of their own.</param>
    public ProjectPlans(Study study, IReadOnlyList<RoadProject> projects, double? givenSpeed = null)
    {
        this.study = study;
        Projects = projects;
        roads = new(study.Scenario.Network, projects);
        times = new(study.Scenario.Network, roads, givenSpeed);
        attributes = roads.Extend(study.Attributes);
        bare = roads.Built.Count == 0 ? study.Scenario : WithNewLinks(study.Scenario);
    }

    public IReadOnlyList<RoadProject> Projects { get; }

    /// <summary>The study with every project carried out.</summary>
    public Study WithAll()
    {
        var scenario = With(Projects);
        var protections = SpansOf(Projects, WorkAction.Protect).ToList();
        var failures = study.Scenario.Failures;
        var uncut = new Lazy<FailureModel>(() =>
            failures.Hazard is { } hazard && protections.Count > 0 ? failures.Under(hazard.Protect(protections)) : failures);
        return study with
        {
            Attributes = attributes.With(attributes.Features, Widened(Widenings(Projects))),
            Scenario = scenario with
            {
                Projects = [.. Projects.Select(project => new DoneProject(project, SpansOf(project)))],
                CutLinks = [.. roads.Cut.Select(link => new CutLink(
                    study.Scenario.Network.Links[link.Key], link.Value.ConvertAll(part => part.Link), () =>
                        uncut.Value.ChanceOfEscaping(link.Key)))],
            },
        };
    }

    public Scenario With(IReadOnlyCollection<RoadProject> chosen)
    {
        var scenario = Opened(bare, chosen);
        if (Widenings(chosen) is { Count: > 0 } widened)
        {
            var pieces = Widened(widened);
            var ratings = scenario.Failures.Ratings.ToArray();
            foreach (var link in widened.Select(works => works.Key))
            {
                var after = pieces.RatingOf(link);
                var reliability = Math.Max(ratings[link].Reliability, after.Reliability);
                ratings[link] = ratings[link] with { Reliability = reliability, Congestion = after.Congestion };
            }

            scenario = scenario.ToBeChanged() with
            {
                Failures = scenario.Failures with { Ratings = ratings },
                Times = new(() => times.Widen(bare.Times.Arcs, widened)),
            };
        }

        var protections = roads.Moved(SpansOf(chosen, WorkAction.Protect)).ToList();
        return scenario.Hazard is { } hazard && protections.Count > 0
            ? scenario.ToBeChanged() with { Failures = scenario.Failures.Under(hazard.Protect(protections)) }
            : scenario;
    }

    /// <summary>Other times of the loaded roads, such as those of the peak hours, as they are with some projects.</summary>
    public RoadArcs TimesWith(IReadOnlyCollection<RoadProject> chosen, RoadArcs today) =>
        times.Widen(times.Extend(today), Widenings(chosen));

    /// <summary>Where a project lies, on the links that every set has.</summary>
    public List<LinkSpan> SpansOf(RoadProject project) => LinkSpan.Merge(roads.Moved(project.Works.SelectMany(work => work.Spans))
        .Concat(LinksOf([project]).Select(link => new LinkSpan(link, 0, roads.Network.Graph.Links[link].Length))));

    /// <summary>What is doubtful in the projects, such as one that changes nothing.</summary>
    public IEnumerable<Phrase> Warnings()
    {
        var all = Opened(bare, Projects);
        var exposed = (bare.Hazard?.Stretches ?? []).SelectMany(stretch => stretch.Spans).ToLookup(span => span.Link);
        Phrase? WhyIdle(Work work)
        {
            var spans = roads.Moved(work.Spans).ToList();
            bool IsCongested(LinkSpan span) =>
                attributes.Pieces[span.Link].Any(piece => IsRatedBy(bare.Failures.CongestionModel, piece.Figure));
            return work.Action switch
            {
                WorkAction.Protect when !spans.Exists(span => exposed[span.Link].Any(other => other.OverlapKm(span) >= 0)) =>
                    new("no hazard closes a road there.", "その場所の道路を通れなくするハザードがありません。"),
                WorkAction.Widen when work.SpeedKmh is null && bare.Service is not InTraffic
                    && (work.CapacityFactor == 1 || !spans.Exists(IsCongested)) =>
                    new("its road is not rated by congestion here, and it has no speed.", "この計算ではその道路を混雑度で評価しておらず、速度の指定もありません。"),
                WorkAction.Open when !spans.Exists(
                    span => all.OrdinaryReliabilityOf(span.Link) > 0 && bare.OrdinaryReliabilityOf(span.Link) == 0) =>
                    new("it covers no closed or impassable stretch from end to end.", "通行止めや交通不能の区間の全体に重なっていません。"),
                _ => null,
            };
        }

        foreach (var project in Projects)
        {
            var reasons = project.Works.Select(WhyIdle).ToList();
            if (reasons.TrueForAll(reason => reason is not null))
                yield return new Phrase($"Project {project.Id} has no effect: ", $"事業 {project.Id} には効果がありません。") + reasons[0]!;
        }

        foreach (var warning in bare.Hazard?.Warnings ?? [])
            yield return warning;
    }

    private static IEnumerable<LinkSpan> SpansOf(IEnumerable<RoadProject> chosen, WorkAction action) =>
        chosen.SelectMany(project => project.Works).Where(work => work.Action == action).SelectMany(work => work.Spans);

    private static bool IsCovered(LinkSpan blocked, IEnumerable<LinkSpan> opened) =>
        opened.Any(span => span.OverlapKm(blocked) > (blocked.Km > SpareKm ? 0 : -SpareKm))
        && blocked.Km - opened.Sum(span => Math.Max(0, span.OverlapKm(blocked))) <= Math.Max(SpareKm, SpareShare * blocked.Km);

    private IEnumerable<int> LinksOf(IEnumerable<RoadProject> chosen) =>
        roads.Built.Where(built => chosen.Contains(built.Project)).Select(built => built.Link);

    private ILookup<int, (LinkSpan Span, Work Work)> Widenings(IEnumerable<RoadProject> chosen) => chosen
        .SelectMany(project => project.Works).Where(work => work.Action == WorkAction.Widen)
        .SelectMany(work => roads.Moved(work.Spans), (work, span) => (Span: span, Work: work)).ToLookup(each => each.Span.Link);

    private Scenario WithNewLinks(Scenario before)
    {
        var network = roads.Network;
        var ratings = new LinkRating[network.Links.Count];
        var statuses = new LinkStatus[network.Links.Count];
        List<Closure>? closures = before.Closures?
            .Select(closure => closure with { Match = closure.Match with { Spans = LinkSpan.Merge(roads.Moved(closure.Match.Spans)) } })
                .ToList();
        var closed = (closures ?? []).SelectMany(closure => closure.Match.Links).ToHashSet();
        for (var link = 0; link < before.Statuses.Count; link++)
        {
            ratings[link] = before.Failures.Ratings[link];
            statuses[link] = before.Statuses[link];
        }

        foreach (var (whole, parts) in roads.Cut)
        {
            // A closure closes only the parts that it lies on, so a new road can lead round it.
            var isAllClosed = before.Statuses[whole] == LinkStatus.Closed && !parts.Exists(part => closed.Contains(part.Link));
            foreach (var (link, _) in parts)
            {
                ratings[link] = attributes.Pieces.RatingOf(link);
                statuses[link] = attributes.Pieces.IsImpassable(link) ? LinkStatus.Impassable
                    : isAllClosed || closed.Contains(link) ? LinkStatus.Closed
                    : LinkStatus.Open;
            }
        }

        foreach (var built in roads.Built)
        {
            ratings[built.Link] = attributes.Pieces.RatingOf(built.Link);
            statuses[built.Link] = LinkStatus.Closed;
        }

        var failures = before.Failures with { Ratings = ratings };
        return before.ToBeChanged() with
        {
            Network = network,
            Statuses = statuses,
            Closures = closures,
            Times = new(() => times.Extend(before.Times.Arcs)),
            Failures = before.Hazard is { } hazard ? failures.Under(Extended(hazard, ratings)) : failures,
        };
    }

    private StudyHazard Extended(StudyHazard hazard, LinkRating[] ratings)
    {
        var ordinary = Array.ConvertAll(ratings, rating => rating.Reliability);
        foreach (var (link, parts) in roads.Cut)
        {
            foreach (var part in parts.Skip(1).Reverse())
                hazard = hazard.Split(roads.Network, link, part.OnLoaded.FromKm, ordinary);
        }

        return hazard.Build(roads.Network, [.. roads.Built.Select(ProjectNetwork.FactsOf)], ordinary);
    }

    // A link opens once every closure on it, and all of it that is impassable, is covered.
    private Scenario Opened(Scenario scenario, IReadOnlyCollection<RoadProject> chosen)
    {
        var opened = LinkSpan.Merge(roads.Moved(SpansOf(chosen, WorkAction.Open))).ToLookup(span => span.Link);
        bool IsLifted(LinkSpan span) => IsCovered(span, opened[span.Link]);
        var closed = (scenario.Closures ?? []).SelectMany(closure => closure.Match.Spans).ToLookup(span => span.Link);
        var links = opened.Select(spans => spans.Key).Where(link => closed[link].Concat(ImpassableSpans(link)).All(IsLifted));
        var built = LinksOf(chosen).Where(link => scenario.Failures.Ratings[link].Reliability > 0);
        var changed = scenario.Open([.. links, .. built]);
        if (opened.Count == 0 || scenario.Closures is null)
            return changed;
        var standing = scenario.Closures.Where(closure => closure.Match.Spans.Count == 0 || !closure.Match.Spans.All(IsLifted))
            .Select(closure =>
                closure with { Match = closure.Match with { Spans = [.. closure.Match.Spans.Where(span => !IsLifted(span))] } });
        return changed.ToBeChanged() with { Closures = [.. standing] };
    }

    private List<LinkSpan> ImpassableSpans(int link)
    {
        var spans = new List<LinkSpan>();
        var start = 0.0;
        foreach (var piece in attributes.Pieces[link])
        {
            if (piece.Figure.Reliability == 0)
                spans.Add(new(link, start, start + piece.LengthKm));
            start += piece.LengthKm;
        }

        return LinkSpan.Merge(spans);
    }

    private LinkPieces Widened(ILookup<int, (LinkSpan Span, Work Work)> widened)
    {
        if (widened.Count == 0 || bare.Failures.CongestionModel is not { } model)
            return attributes.Pieces;
        IEnumerable<LinkPiece> PiecesOf(int link)
        {
            var stretches = ProjectTimes.Stretches(link, roads.Network.Graph.Links[link].Length, widened[link]).ToList();
            foreach (var (index, (span, works)) in stretches.Index())
            {
                var factor = works.Select(work => work.CapacityFactor).DefaultIfEmpty(1).Max();
                foreach (var piece in ProjectNetwork.Between(attributes.Pieces[link], span.FromKm, span.ToKm, index == stretches.Count - 1))
                    yield return piece with { Figure = Relieved(piece.Figure, factor, model) };
            }
        }

        return LinkPieces.From(Enumerable.Range(0, attributes.Pieces.LinkCount)
            .Select(link => widened.Contains(link) ? PiecesOf(link) : attributes.Pieces[link]));
    }

    // A road may have a congestion beside a reliability of its own, which then holds.
    private static bool IsRatedBy(ICongestionModel? model, Figure figure) =>
        model is not null && figure is { Congestion: { } congestion, IsImpassable: false }
        && (figure.Source != FigureSource.Field || figure.Reliability == model.Reliability(congestion));

    // A figure is some power of the model's reliability, by its share of a counted stretch. It keeps that power.
    private static Figure Relieved(Figure figure, double factor, ICongestionModel model)
    {
        if (factor == 1 || !IsRatedBy(model, figure))
            return figure;
        var congestion = figure.Congestion!.Value;
        var before = model.Reliability(congestion);
        var after = Math.Max(before, model.Reliability(congestion / factor));
        var reliability = before is > 0 and < 1 ? Math.Pow(figure.Reliability, Math.Log(after) / Math.Log(before)) : after;
        return figure with { Reliability = Math.Max(figure.Reliability, reliability), Congestion = congestion / factor };
    }
}

using RoadRel.Analyses.Running;
using RoadRel.Analyses.Settings;
using RoadRel.Pipeline.Commands;

namespace RoadRel.Cli.Screen;

/// <summary>Writes <c>--help</c> and <c>--help-all</c>.</summary>
internal sealed class HelpPage(TextWriter output, Language language)
{
    private const int WidestTerm = 28;

    private readonly int width = output == Console.Out && !Console.IsOutputRedirected ? Math.Clamp(Console.WindowWidth - 1, 60, 120) : 100;

    public void Write(ICommand? command, IReadOnlyList<ICommand> all, bool isWhole)
    {
        if (command is null)
            WriteOverview(all);
        else
            WriteCommand(command, isWhole ? OptionGroups.Listed(command) : OptionGroups.Short(command, all));
    }

    private static (string Term, Phrase Text) Describe(Setting setting) => (
        $"{setting.Flag} {setting.Placeholder}".TrimEnd(),
        setting.DefaultText is { } value ? setting.Help + new Phrase($" Default: {value}.", $"既定値は {value}。") : setting.Help);

    private void WriteOverview(IReadOnlyList<ICommand> all)
    {
        Paragraph(new(
            "RoadRel computes how likely places are to stay connected by road, and which roads matter most.",
            "RoadRel は、地点間が道路でつながっている確率（連結信頼性）と、それを左右する重要な道路を計算します。"));
        Usage("COMMAND");
        Terms(new("Commands", "コマンド"), all.Select(command => (command.Name, command.Description)));
        Terms(
            new("Options", "オプション"),
            [
                ("--help", new(
                    "Show this page, or after a command its usual options and examples.", "このページを表示します。コマンドの後に付けると、主なオプションと例を表示します。")),
                ("--help-all", new("After a command, show all its options.", "コマンドの後に付けると、すべてのオプションを表示します。")),
                ("--version", new("Show the version.", "バージョンを表示します。")),
                Describe(CommonSettings.Lang),
            ]);
        Examples(
            "roadrel",
            [
                new(new("Write a sample project", "サンプルのプロジェクトを書き出す"), "init sample"),
                new(new("Analyse it", "それを解析する"), "run sample/roadrel.toml --out out"),
                new(new("See every option of the main job", "run のすべてのオプションを見る"), "run --help-all"),
                new(new("Read the licences of the software that RoadRel contains", "RoadRel に含まれるソフトウェアのライセンスを読む"), "help notices"),
            ]);
    }

    private void WriteCommand(ICommand command, IReadOnlyList<Setting> shown)
    {
        Paragraph(command.Description);
        Usage(string.Join(
            ' ', [command.Name, .. command.Operands.Select(word => word.IsOptional ? $"[{word.Placeholder}]" : word.Placeholder)]));
        Terms(new("Arguments", "引数"), command.Operands.Select(operand => (operand.Placeholder, operand.Help)));
        foreach (var group in OptionGroups.Grouped(shown))
            Terms(group.Key, group.Select(Describe));
        var count = OptionGroups.Listed(command).Count;
        if (shown.Count < count)
        {
            output.WriteLine();
            Paragraph(new(
                $"These are the usual options. roadrel {command.Name} --help-all shows all {count}.",
                $"以上は主なオプションです。roadrel {command.Name} --help-all で {count} 個すべてを表示します。"));
        }

        Examples($"roadrel {command.Name}", command.Examples);
    }

    private void Paragraph(Phrase text) => Cells.Wrap(text.In(language), width).ForEach(output.WriteLine);

    private void Heading(Phrase heading)
    {
        output.WriteLine();
        output.WriteLine($"{heading.In(language)}:");
    }

    private void Usage(string words)
    {
        Heading(new("Usage", "使い方"));
        output.WriteLine($"  roadrel {words} [{new Phrase("options", "オプション").In(language)}]");
    }

    private void Terms(Phrase heading, IEnumerable<(string Term, Phrase Text)> entries)
    {
        var rows = entries.ToList();
        if (rows.Count == 0)
            return;
        Heading(heading);
        var indent = Math.Min(rows.Max(row => row.Term.Length), WidestTerm) + 4;
        foreach (var (term, text) in rows)
        {
            var margin = $"  {term}  ";
            if (margin.Length > indent)
            {
                output.WriteLine(margin.TrimEnd());
                margin = "";
            }

            foreach (var line in Cells.Wrap(text.In(language), width - indent))
            {
                output.WriteLine(margin.PadRight(indent) + line);
                margin = "";
            }
        }
    }

    private void Examples(string start, IReadOnlyList<Example> examples)
    {
        Heading(new("Examples", "例"));
        foreach (var (purpose, arguments) in examples)
        {
            output.WriteLine($"  # {purpose.In(language)}");
            output.WriteLine($"  {start} {arguments}");
        }
    }
}

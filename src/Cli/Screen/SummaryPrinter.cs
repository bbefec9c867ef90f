using RoadRel.Analyses.Running;

namespace RoadRel.Cli.Screen;

/// <summary>Prints the summary of a command as plain text, which reads the same on a terminal, in a log and in a mail from cron.</summary>
internal sealed class SummaryPrinter(TextWriter output, Language language)
{
    public void Print(IReadOnlyList<ScreenBlock> blocks)
    {
        for (var index = 0; index < blocks.Count; index++)
        {
            var block = blocks[index];
            if (index > 0 && (index == blocks.Count - 1 || block.Header.Count > 0 || blocks[index - 1].Header.Count > 0))
                output.WriteLine();
            output.WriteLine(Cells.Printable(block.Text.In(language)).ReplaceLineEndings(output.NewLine));
            if (block.Header.Count > 0)
                PrintTable([.. block.Rows.Prepend(block.Header).Select(row => row.Select(CellText).ToArray())]);
        }
    }

    private string CellText(Phrase cell) => Cells.Printable(cell.In(language)).Replace('\n', ' ');

    private void PrintTable(List<string[]> rows)
    {
        var widths = Enumerable.Range(0, rows.Max(row => row.Length))
            .Select(column => rows.Max(row => Cells.Width(row.ElementAtOrDefault(column) ?? ""))).ToList();
        foreach (var row in rows)
            output.WriteLine(string.Concat(row.Select((cell, column) => $"  {cell}{Cells.Padding(cell, widths[column])}")).TrimEnd());
    }
}

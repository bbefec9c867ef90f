using System.CommandLine;
using System.CommandLine.Parsing;
using RoadRel.Analyses.Settings;
using RoadRel.Pipeline.Commands;

namespace RoadRel.Cli.Arguments;

/// <summary>Reads the arguments. System.CommandLine splits them; the errors are worded here, in both languages.</summary>
internal static class CommandLine
{
    private const string HelpAll = "--help-all";

    /// <summary>The language that <c>--lang</c> asks for, found first so that a mistake elsewhere is explained in it.</summary>
    public static Language? LanguageIn(IReadOnlyList<string> arguments) => LanguageFlag(arguments) is { } flag
        ? CommonSettings.Lang.Parse(new(CommonSettings.Lang.Name, [flag.Code]))
        : null;

    public static Request Parse(IReadOnlyList<string> arguments, IReadOnlyList<ICommand> commands)
    {
        var skipped = LanguageFlag(arguments) is { Index: 0 } flag ? flag.Words : 0;
        var isWhole = arguments.Contains(HelpAll);
        return arguments.Skip(skipped).ToArray() switch
        {
            [] => new Request.Help(null, WasAsked: false),
            ["--version", ..] => new Request.Version(),
            ["help", "notices", ..] => new Request.Notices(),
            ["help", var name, ..] when !name.StartsWith('-') => new Request.Help(Find(name, commands), IsWhole: isWhole),
            [var first, ..] when first == "help" || AsksForHelp(first) => new Request.Help(null),
            [var name, .. var rest] when rest.Any(AsksForHelp) => new Request.Help(Find(name, commands), IsWhole: isWhole),
            [var name, .. var rest] => Parse(Find(name, commands), rest),
        };
    }

    private static bool AsksForHelp(string word) => word is "--help" or HelpAll or "-h" or "-?" or "/?";

    private static (int Index, int Words, string Code)? LanguageFlag(IReadOnlyList<string> arguments)
    {
        for (var index = 0; index < arguments.Count; index++)
        {
            if (arguments[index] == "--lang" && index + 1 < arguments.Count)
                return (index, 2, arguments[index + 1]);
            if (arguments[index].Split('=', 2) is ["--lang", var code])
                return (index, 1, code);
        }

        return null;
    }

    private static ICommand Find(string name, IReadOnlyList<ICommand> commands) => commands.FirstOrDefault(command => command.Name == name)
        ?? throw new InputException(new Phrase($"{name} is not a command.", $"{name} というコマンドはありません。")
            + (Spelling.Suggest(name, commands.Select(command => command.Name))
                ?? new(" Start with one, as in roadrel run; roadrel --help lists them.",
                    "roadrel run のように、最初にコマンドを書きます。一覧は roadrel --help で表示できます。")));

    private static Request.Run Parse(ICommand command, string[] arguments)
    {
        var options = command.Settings.Select(setting => (Setting: setting, Option: OptionFor(setting))).ToList();
        var words = new Argument<string[]>("operands");
        var grammar = new Command(command.Name) { words };
        options.ForEach(entry => grammar.Add(entry.Option));
        var result = grammar.Parse(arguments, new() { EnablePosixBundling = false, ResponseFileTokenReplacer = null });

        string[] operands = [.. TextsOf(result.GetResult(words)), .. result.UnmatchedTokens];
        var flags = options.Where(entry => result.GetResult(entry.Option) is { Implicit: false })
            .Select(entry => ValueOf(command, entry.Setting, result.GetResult(entry.Option)!)).ToList();
        CheckOperands(command, operands);
        return new(command, operands, new(flags));
    }

    // Every flag may repeat as far as the parser knows, so that the settings judge their own values.
    private static Option OptionFor(Setting setting) =>
        setting.Kind == SettingKind.Switch
            ? new Option<bool>(setting.Flag)
            : new Option<string[]>(setting.Flag) { Arity = ArgumentArity.ZeroOrMore };

    private static string[] TextsOf(SymbolResult? result) => [.. result?.Tokens.Select(token => token.Value) ?? []];

    private static GivenValue ValueOf(ICommand command, Setting setting, OptionResult result)
    {
        var texts = TextsOf(result);
        if (setting.Kind == SettingKind.Switch)
            return new(setting.Name, [texts.LastOrDefault("true")]);
        if (texts.Length < result.IdentifierTokenCount || texts.Any(text => command.Settings.Any(other => other.Flag == text)))
        {
            throw new InputException(
                $"{setting.Flag} needs a value: {setting.Flag} {setting.Placeholder}",
                $"{setting.Flag} には値が必要です: {setting.Flag} {setting.Placeholder}");
        }

        return new(setting.Name, texts);
    }

    private static void CheckOperands(ICommand command, string[] operands)
    {
        var seeHelp = new Phrase($" See roadrel {command.Name} --help-all.", $"roadrel {command.Name} --help-all を参照してください。");
        if (operands.FirstOrDefault(word => word is ['-', _, ..])?.Split('=')[0] is { } flag)
        {
            throw new InputException(new Phrase($"{command.Name} has no option {flag}.", $"{command.Name} に {flag} というオプションはありません。")
                + (Spelling.Suggest(flag, command.Settings.Select(setting => setting.Flag)) ?? seeHelp));
        }

        if (operands.ElementAtOrDefault(command.Operands.Count) is { } extra)
        {
            throw new InputException(
                $"Unexpected argument {extra}. Put a path with spaces in quotes, and repeat a flag for each of its files.",
                $"余分な引数 {extra} があります。空白を含むパスは引用符で囲み、複数のファイルにはそれぞれオプションを付けてください。");
        }

        if (command.Operands.Where((operand, index) => index < operands.Length ? operands[index].Trim() == "" : !operand.IsOptional)
            .FirstOrDefault() is { } missing)
        {
            throw new InputException(
                new Phrase($"{command.Name} needs {missing.Placeholder}.", $"{command.Name} には {missing.Placeholder} が必要です。") + seeHelp);
        }
    }
}

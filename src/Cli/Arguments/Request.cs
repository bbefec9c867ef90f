using RoadRel.Analyses.Settings;
using RoadRel.Pipeline.Commands;

namespace RoadRel.Cli.Arguments;

/// <summary>What a command line asks for.</summary>
internal abstract record Request
{
    public sealed record Version : Request;

    /// <summary>The licences of what the program contains, so that a single file carries them wherever it is copied.</summary>
    public sealed record Notices : Request;

    /// <summary>The help of a command, or of the program. It is also shown, unasked, when there is no command.</summary>
    public sealed record Help(ICommand? Command, bool WasAsked = true, bool IsWhole = false) : Request;

    public sealed record Run(ICommand Command, IReadOnlyList<string> Operands, SettingValues Flags) : Request;
}

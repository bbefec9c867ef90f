using RoadRel.Pipeline.Execution;

namespace RoadRel.Pipeline.Tests.Inputs;

/// <summary>The end of the memory is a refusal, and never a fault.</summary>
public sealed class MemoryTests
{
    [Fact]
    public void It_is_found_under_any_wrapping()
    {
        var end = new InsufficientMemoryException();
        Exception[] errors =
        [
            end, new AggregateException(new OperationCanceledException(), new AggregateException(end)),
            new InvalidOperationException("Failed to compare two elements.", end), new InputException(Phrase.Verbatim("Damaged."), end),
        ];
        Assert.All(errors, error =>
        {
            var refusal = Assert.Throws<InputException>(() => Failures.Explained<int>(() => throw error));
            Assert.StartsWith("The memory ran out", refusal.Message);
            Assert.StartsWith("The memory ran out", Failures.Describe(error).English);
        });
        Assert.StartsWith("This is a fault", Failures.Describe(new AggregateException(new InvalidOperationException())).English);
    }
}

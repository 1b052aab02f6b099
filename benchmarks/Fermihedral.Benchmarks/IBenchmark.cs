namespace Fermihedral.Benchmarks;

/// <summary>One command of the benchmark program. Every class that implements this is found and listed.</summary>
internal interface IBenchmark
{
    string Name { get; }

    string Description { get; }

    /// <summary>Prints Markdown tables, and tells whether every target was met.</summary>
    bool Run(string[] arguments);
}

using System.CommandLine;
using Fermihedral.Cli.Hosting;
using Fermihedral.Compiler.Build;

namespace Fermihedral.Cli.Verbs;

/// <summary>What the MSBuild task runs. It is no part of the public command line.</summary>
internal sealed class BuildVerb : Verb
{
    private readonly Argument<string> _request = new("request");

    public BuildVerb()
        : base("build", "Builds the items of a project.")
    {
        Hidden = true;
        Add(_request);
    }

    protected override int Run(Invocation invocation)
    {
        var builder = new ProjectBuilder(invocation.Report, Announce, invocation.Cancellation);
        return builder.Build(BuildRequest.ReadAll(File.ReadAllText(invocation.Parsed.GetRequiredValue(_request)))) ? ExitCode.Done : ExitCode.Failed;

        void Announce(string line)
        {
            invocation.Print(line.ReplaceLineEndings(" "));
            invocation.Output.Flush();
        }
    }
}

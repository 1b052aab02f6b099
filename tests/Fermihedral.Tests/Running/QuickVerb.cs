using System.Text.Json;

namespace Fermihedral.Tests.Running;

/// <summary>Runs a verb of the tool in this process, without the user's cache.</summary>
internal static class QuickVerb
{
    public static async Task<(int ExitCode, string Output, string Error)> RunAsync(params string[] arguments)
    {
        using StringWriter output = new(), error = new();
        return (await Fermihedral.Cli.Tool.RunAsync([.. arguments, "--no-cache", "--effort", "quick"], output, error), output.ToString(), error.ToString());
    }

    public static async Task<JsonElement> JsonAsync(params string[] arguments)
    {
        var result = await RunAsync([.. arguments, "--json"]);
        Assert.True(result.ExitCode == 0, result.Error);
        return JsonElement.Parse(result.Output);
    }

    public static double Number(this JsonElement json, string name) => json.GetProperty(name).GetDouble();
}

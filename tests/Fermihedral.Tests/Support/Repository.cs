namespace Fermihedral.Tests.Support;

/// <summary>Finds the checkout and the input files.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    /// <summary>
    /// A file such as "molecules/h2.fcidump". The folders that may not be redistributed are found through
    /// FERMIHEDRAL_CORPUS; without it the calling test is skipped.
    /// </summary>
    public static string Corpus(string relativePath)
    {
        string own = Path.Combine(Root, "corpus", relativePath);
        if (Path.Exists(own))
        {
            return own;
        }

        string folder = Environment.GetEnvironmentVariable("FERMIHEDRAL_CORPUS");
        Skip.If(string.IsNullOrEmpty(folder), $"Set FERMIHEDRAL_CORPUS to a folder that holds {relativePath}.");
        return Path.GetFullPath(Path.Combine(Root, folder, relativePath));
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Fermihedral.sln")))
        {
            folder = folder.Parent;
        }

        return folder.FullName;
    }
}

using System.Text;
using Fermihedral.Compiler.Text;

namespace Fermihedral.Compiler.Caching;

/// <summary>Writes files so that a reader, or a kill at any moment, finds the old content or the new and nothing between.</summary>
internal static class AtomicFile
{
    /// <summary>Leaves a file that already has this content untouched, so that nothing is rebuilt because of it.</summary>
    public static void Write(string path, string text)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(text);
        string? temporary = null;
        try
        {
            if (File.Exists(path) && File.ReadAllBytes(path).AsSpan().SequenceEqual(bytes))
            {
                return;
            }

            string folder = Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!).FullName;
            temporary = Path.Combine(folder, $".{Path.GetRandomFileName()}.tmp");
            using (var stream = new FileStream(temporary, FileMode.CreateNew))
            {
                stream.Write(bytes);
                stream.Flush(flushToDisk: true);
            }

            File.Move(temporary, path, overwrite: true);
        }
        catch (Exception fault) when (InputFiles.IsFileFault(fault))
        {
            if (File.Exists(temporary))
            {
                File.Delete(temporary);
            }

            throw new Location(path).Error(Code.CannotWrite, $"Cannot write this file. {fault.Message}");
        }
    }
}

using System.Text;
using Fermihedral.Cli;

// MSBuild reads the output as UTF-8, whatever the console's code page.
var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
Console.OutputEncoding = utf8;
using var output = new StreamWriter(Console.OpenStandardOutput(), utf8) { NewLine = "\n" };
return await Tool.RunAsync(args, output, Console.Error, isTerminal: !Console.IsErrorRedirected);

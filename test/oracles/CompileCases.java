import java.io.*;
import java.nio.file.*;
import java.util.*;
import javax.tools.*;
import org.eclipse.jdt.core.compiler.batch.BatchCompiler;

/**
 * For each folder given, compiles the project a with the classes of b and c, and then with those of c alone.
 * Prints "unused" if both work with javac and ecj, "used" if only the first does, and else the compilers' messages.
 */
public class CompileCases {
  static final JavaCompiler COMPILER = ToolProvider.getSystemJavaCompiler();
  static final StandardJavaFileManager FILES = COMPILER.getStandardFileManager(null, null, java.nio.charset.StandardCharsets.UTF_8);

  static String compile(Path folder, String project, String output, String... needs) throws Exception {
    if (!Files.exists(folder.resolve(project))) return "";
    var sources = Files.walk(folder.resolve(project)).filter(path -> path.toString().endsWith(".java")).toList();
    FILES.setLocationFromPaths(StandardLocation.CLASS_PATH, Arrays.stream(needs).map(folder::resolve).toList());
    FILES.setLocationFromPaths(StandardLocation.CLASS_OUTPUT, List.of(Files.createDirectories(folder.resolve(output))));
    var messages = new StringWriter();
    var units = FILES.getJavaFileObjectsFromPaths(sources);
    boolean compiled = COMPILER.getTask(messages, FILES, null, List.of("-proc:none"), null, units).call();
    return compiled ? "" : messages.toString().replace('\n', ' ');
  }

  static String compileWithBoth(Path folder, String output, String... needs) throws Exception {
    var classPath = String.join(File.pathSeparator, Arrays.stream(needs).map(need -> folder.resolve(need).toString()).toList());
    String[] args = {"-17", "-nowarn", "-proc:none", "-encoding", "UTF-8", "-d", "none", "-cp", classPath, folder.resolve("a").toString()};
    var messages = new StringWriter();
    boolean compiled = BatchCompiler.compile(args, new PrintWriter(messages), new PrintWriter(messages), null);
    return compile(folder, "a", output, needs) + (compiled ? "" : "ecj: " + messages.toString().replace('\n', ' '));
  }

  public static void main(String[] folders) throws Exception {
    for (String name : folders) {
      Path folder = Path.of(name);
      String faults = compile(folder, "b", "B") + compile(folder, "c", "C", "B") + compileWithBoth(folder, "A", "B", "C");
      System.out.println(!faults.isEmpty() ? faults : compileWithBoth(folder, "without", "C").isEmpty() ? "unused" : "used");
    }
  }
}

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.*;

import org.apache.tools.ant.Project;
import org.apache.tools.ant.ProjectHelper;

/**
 * Runs the default target of each DIR/m0/build.xml, DIR/m1/build.xml and so on, in that order, and prints a digest of
 * each one's build folder: one line of JSON for each DIR.
 *
 * <pre>java -cp ant.jar:ant-launcher.jar:ivy.jar AntResults.java DIR...</pre>
 */
public class AntResults {
    public static void main(String[] dirs) throws Exception {
        for (String dir : dirs) {
            StringJoiner json = new StringJoiner(",", "{", "}");
            for (int number = 0; new File(dir, "m" + number).exists(); number++) {
                Path folder = Path.of(dir, "m" + number);
                Project project = new Project();
                project.init();
                ProjectHelper.configureProject(project, folder.resolve("build.xml").toFile());
                project.executeTarget(project.getDefaultTarget());
                json.add("\"m" + number + "\":\"" + digest(folder.resolve("build")) + '"');
            }
            System.out.println(json);
        }
    }

    static UUID digest(Path folder) throws Exception {
        StringBuilder all = new StringBuilder();
        try (var paths = Files.walk(folder)) {
            for (Path file : paths.filter(Files::isRegularFile).sorted().toList())
                all.append(folder.relativize(file)).append(Arrays.toString(Files.readAllBytes(file)));
        }
        return UUID.nameUUIDFromBytes(all.toString().getBytes());
    }
}

import aQute.bnd.build.Project;
import aQute.bnd.build.Workspace;
import java.io.File;

/**
 * Prints what bnd builds before each project of a workspace, one need a line: "PROJECT build OTHER", "PROJECT test
 * OTHER", and "PROJECT error MESSAGE". It writes output folders into the workspace, and reads it offline.
 *
 * Usage: java -cp bndlib.jar:... BndOracle.java WORKSPACE
 */
public class BndOracle {
  public static void main(String[] args) throws Exception {
    Workspace workspace = new Workspace(new File(args[0]).getAbsoluteFile());
    workspace.setOffline(true);
    for (Project project : workspace.getAllProjects()) {
      System.out.println(project + " exists");
      for (Project other : project.getBuildDependencies()) System.out.println(project + " build " + other);
      for (Project other : project.getTestDependencies()) System.out.println(project + " test " + other);
      for (String error : project.getErrors()) System.out.println(project + " error " + error.replace('\n', ' '));
    }
    System.exit(0);
  }
}

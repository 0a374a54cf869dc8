import java.io.File;
import java.util.*;
import java.util.stream.Collectors;

import org.apache.tools.ant.*;
import org.apache.tools.ant.taskdefs.PreSetDef;
import org.apache.tools.ant.taskdefs.Typedef;
import org.apache.tools.ant.types.FileSet;
import org.apache.tools.ant.types.Path;

/**
 * Runs each target of a build in Ant, and prints each task of Maven Ant Tasks and Ivy as Ant expands it, as one line
 * of JSON. Only the tasks that set properties or call others are real; a stand-in takes the place of all the rest.
 * Overridden targets come last, under their long names, after a line with the name `overridden`.
 *
 * <pre>
 * java -cp ant.jar:ant-launcher.jar[:ant-contrib.jar] AntOracle.java BUILD_FILE [NAME=VALUE]...
 * </pre>
 */
public class AntOracle {
    static final Set<String> REAL = Set.of(("property loadproperties xmlproperty local dirname basename available "
        + "condition pathconvert loadfile loadresource import include macrodef sequential antcall "
        + "path fileset filelist dirset patternset union propertyset "
        + "if var for foreach trycatch switch propertycopy propertyregex antcallback runtarget").split(" "));
    static final String CONTRIB = "net/sf/antcontrib/antlib.xml";
    static final Set<String> printed = new HashSet<>();
    static final List<String> lines = new ArrayList<>();
    static boolean lacksReference;

    public static void main(String[] args) {
        Build first = load(args);
        Set<String> targets = new TreeSet<>(first.getTargets().keySet());
        targets.remove("");
        targets.removeAll(first.overridden);
        for (String target : targets) print(args, target, first.getDefaultTarget());
        System.out.println("{\"name\":\"overridden\"}");
        for (String target : first.overridden) print(args, target, first.getDefaultTarget());
    }

    static void print(String[] args, String target, String defaultTarget) {
        run(args, target);
        // A target may use an id of one that it does not depend on.
        if (lacksReference && defaultTarget != null) run(args, defaultTarget, target);
        for (String line : lines) if (printed.add(line)) System.out.println(line);
    }

    static Build load(String[] args) {
        Build project = new Build();
        project.init();
        File file = new File(args[0]).getAbsoluteFile();
        project.setUserProperty("ant.file", file.getPath());
        for (int i = 1; i < args.length; i++) project.setUserProperty(args[i].split("=")[0], args[i].split("=", 2)[1]);
        if (Project.class.getClassLoader().getResource(CONTRIB) != null) {
            Typedef contrib = new Typedef();
            contrib.setProject(project);
            contrib.setResource(CONTRIB);
            contrib.execute();
        }
        ProjectHelper.configureProject(project, file);
        return project;
    }

    /** The last target runs whatever its `if` and `unless`, since Buildmap reads the libraries of every target. */
    static void run(String[] args, String... targets) {
        lines.clear();
        lacksReference = false;
        Project project = load(args);
        Target asked = project.getTargets().get(targets[targets.length - 1]);
        asked.setIf("");
        asked.setUnless("");
        try {
            for (String target : targets) project.executeTarget(target);
        } catch (BuildException failure) {
            lines.add("{\"name\":\"failure\",\"message\":" + quoted(failure.toString()) + "}");
        }
    }

    static String quoted(String text) {
        return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"").replaceAll("\\p{Cntrl}", " ") + '"';
    }

    static boolean isReal(UnknownElement element) {
        String type = ProjectHelper.genComponentName(element.getNamespace(), element.getTag());
        AntTypeDefinition definition = ComponentHelper.getComponentHelper(element.getProject()).getDefinition(type);
        boolean isMacro = definition != null && definition.getClass().getName().matches(".*\\.(Macro|PreSet)Def.*");
        boolean isInAntlib = String.valueOf(element.getLocation().getFileName()).startsWith("jar:");
        if (type.startsWith("load") && hasScript(element)) return false;
        return isMacro || isInAntlib || REAL.contains(type.replace("antlib:net.sf.antcontrib:", ""));
    }

    /** Without an engine for its language, a script would end the target. */
    static boolean hasScript(UnknownElement element) {
        List<UnknownElement> children = Objects.requireNonNullElse(element.getChildren(), List.of());
        return element.getTag().equals("scriptfilter") || children.stream().anyMatch(AntOracle::hasScript);
    }

    /** `antcall` makes its project of the caller's class, so the stand-ins reach there too. */
    public static class Build extends Project {
        final Set<String> overridden = new TreeSet<>();
        boolean isNextOverridden;

        public Build() {
            ComponentHelper helper = new ComponentHelper() {
                @Override
                public Object createComponent(UnknownElement element, String uri, String type) {
                    if (type.equals("presetdef")) return new Preset(Build.this);
                    if (isReal(element)) return super.createComponent(element, uri, type);
                    return new StandIn(Build.this, uri, element.getTag());
                }
            };
            helper.setProject(this);
            addReference(ComponentHelper.COMPONENT_HELPER_REFERENCE, helper);
        }

        /** Only its log tells that Ant is about to add a target under the long name alone. */
        @Override
        public void log(String message, int level) {
            isNextOverridden |= message != null && message.startsWith("Already defined in main or a previous import");
            super.log(message, level);
        }

        @Override
        public void addOrReplaceTarget(String name, Target target) {
            if (isNextOverridden) overridden.add(name);
            isNextOverridden = false;
            super.addOrReplaceTarget(name, target);
        }
    }

    /** A preset makes its task from Ant's table of types, so the stand-in has to be entered there. */
    public static class Preset extends PreSetDef {
        Preset(Project project) {
            setProject(project);
        }

        @Override
        public void addTask(Task task) {
            super.addTask(task);
            UnknownElement element = (UnknownElement) task;
            if (isReal(element)) return;
            AntTypeDefinition standIn = new AntTypeDefinition() {
                @Override
                public Object create(Project project) {
                    return new StandIn(project, element.getNamespace(), element.getTag());
                }
            };
            standIn.setName(ProjectHelper.genComponentName(element.getNamespace(), element.getTag()));
            standIn.setClass(StandIn.class);
            ComponentHelper.getComponentHelper(getProject()).addDataTypeDefinition(standIn);
        }
    }

    public static class StandIn extends Task implements DynamicConfiguratorNS {
        final String uri;
        final String name;
        final Map<String, String> attributes = new TreeMap<>();
        final List<StandIn> children = new ArrayList<>();

        StandIn(Project project, String uri, String name) {
            setProject(project);
            this.uri = uri;
            this.name = name.toLowerCase();
        }

        public void setDynamicAttribute(String uri, String name, String qualifiedName, String value) {
            attributes.put(name.toLowerCase(), value);
        }

        public Object createDynamicElement(String uri, String name, String qualifiedName) {
            children.add(new StandIn(getProject(), uri, name));
            return children.get(children.size() - 1);
        }

        public void addText(String text) {}

        @Override
        public void execute() {
            if (!uri.matches(".*(maven.artifact.ant|ivy.ant)")) return;
            lines.add(json(getProject()));
            attributes.forEach((attribute, id) -> {
                if (attribute.equals("pathid")) getProject().addReference(id, new Path(getProject()));
                if (attribute.endsWith("setid")) getProject().addReference(id, noFiles());
            });
        }

        FileSet noFiles() {
            FileSet files = new FileSet();
            files.setProject(getProject());
            files.setDir(getProject().getBaseDir());
            files.setExcludes("**");
            return files;
        }

        List<StandIn> referenced(Project project, String attribute) {
            if (!attributes.containsKey(attribute)) return List.of();
            Object found = project.getReference(attributes.get(attribute));
            lacksReference |= !(found instanceof StandIn);
            return found instanceof StandIn element ? List.of(element) : List.of();
        }

        /** A `refid` is replaced by what it names, and a `pomRefId` becomes a nested `pom`. */
        String json(Project project) {
            for (StandIn element : referenced(project, "refid")) return element.json(project);
            List<StandIn> parts = new ArrayList<>(referenced(project, "pomrefid"));
            parts.addAll(children);
            return "{\"uri\":" + quoted(uri) + ",\"name\":" + quoted(name)
                + ",\"base\":" + quoted(project.getBaseDir().getPath()) + ",\"attributes\":"
                + attributes.entrySet().stream().map(one -> quoted(one.getKey()) + ":" + quoted(one.getValue()))
                    .collect(Collectors.joining(",", "{", "}"))
                + ",\"children\":" + parts.stream().map(part -> part.json(project)).collect(Collectors.joining(",", "[", "]"))
                + "}";
        }
    }
}

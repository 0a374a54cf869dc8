import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.*;
import java.util.stream.Collectors;

import org.apache.commons.cli.CommandLine;
import org.apache.maven.cli.CLIManager;
import org.apache.maven.model.*;
import org.apache.maven.model.building.*;
import org.apache.maven.model.resolution.ModelResolver;
import org.apache.maven.model.validation.ModelValidator;
import org.apache.maven.project.DuplicateProjectException;
import org.apache.maven.project.MavenProject;
import org.apache.maven.project.ProjectSorter;
import org.codehaus.plexus.util.dag.CycleDetectedException;

/**
 * Prints the reactor of each DIR/pom.xml as Maven's own ModelBuilder and ProjectSorter see it: one line of JSON each.
 *
 * <pre>java -cp '/usr/share/maven/lib/*' MavenReactors.java DIR...</pre>
 *
 * An edge [a, b] means that a needs b built first. Maven gives up at the first cycle, so for a cyclic reactor
 * "cycles" holds that one cycle, and "edges" and "order" are empty. A reactor that cannot be loaded has only "error".
 *
 * <p>Where this differs from {@code mvn}: parents and BOMs outside the reactor are empty stubs; a parent
 * that is in the reactor but not at relativePath counts as installed; nothing is validated without -Dvalidate=true; extensions, settings,
 * environment variables and the plugins that a packaging implies are absent.
 */
public class MavenReactors {
    final Path root;
    final Properties systemProperties = (Properties) System.getProperties().clone();
    final Properties userProperties = new Properties();
    final List<String> activeProfiles = new ArrayList<>();
    final List<String> inactiveProfiles = new ArrayList<>();
    final Map<String, File> pomsById = new HashMap<>();
    final Set<String> stubbedIds = new TreeSet<>();
    final Cache cache = new Cache();
    final DefaultModelBuilder builder = new DefaultModelBuilderFactory().newInstance();

    /** A POM after the first phase of model building: its modules are known, its BOMs not yet imported. */
    record Pending(ModelBuildingRequest request, ModelBuildingResult result) {}

    public static void main(String[] dirs) throws Exception {
        for (String dir : dirs) {
            try {
                MavenReactors reactor = new MavenReactors(Path.of(dir));
                System.out.println(reactor.describe(reactor.load()));
            } catch (ModelBuildingException | DuplicateProjectException | IOException e) {
                System.out.println("{\"error\":" + quote(e.getMessage()) + "}");
            }
        }
    }

    MavenReactors(Path dir) throws Exception {
        root = dir.toRealPath();
        if (!Boolean.getBoolean("validate")) builder.setModelValidator(new LenientValidator());
        systemProperties.setProperty("maven.multiModuleProjectDirectory", root.toString());
        for (String word : words(".mvn/jvm.config")) {
            if (word.startsWith("-D")) define(systemProperties, word.substring(2));
        }
        CommandLine config = new CLIManager().parse(words(".mvn/maven.config"));
        for (String definition : values(config, 'D')) define(userProperties, definition);
        systemProperties.putAll(userProperties);
        for (String id : String.join(",", values(config, 'P')).split(",")) {
            if (id.matches("[-!].+")) inactiveProfiles.add(id.substring(1));
            else if (!id.isEmpty()) activeProfiles.add(id.replaceFirst("^\\+", ""));
        }
    }

    /** The words of a .mvn file, without the comment lines that Maven allows from 3.9 on. */
    String[] words(String file) throws IOException {
        Path path = root.resolve(file);
        String text = Files.isRegularFile(path) ? Files.readString(path).replaceAll("(?m)^#.*", "").strip() : "";
        return text.isEmpty() ? new String[0] : text.split("\\s+");
    }

    static String[] values(CommandLine line, char option) {
        return line.hasOption(option) ? line.getOptionValues(option) : new String[0];
    }

    static void define(Properties properties, String definition) {
        String[] pair = definition.split("=", 2);
        properties.setProperty(pair[0], pair.length == 2 ? pair[1] : "true");
    }

    /** The reactor's projects in the order Maven collects them: each aggregator after its modules. */
    List<MavenProject> load() throws ModelBuildingException, IOException {
        List<Pending> pending = new ArrayList<>();
        do { // again if a parent was stubbed that then turned out to be in the reactor
            pending.clear();
            stubbedIds.clear();
            cache.entries.clear();
            collect(root.resolve("pom.xml"), new HashSet<>(), pending);
        } while (!Collections.disjoint(stubbedIds, pomsById.keySet()));

        List<MavenProject> projects = new ArrayList<>();
        for (Pending each : pending) {
            MavenProject project = new MavenProject(builder.build(each.request, each.result).getEffectiveModel());
            project.setFile(each.request.getPomFile());
            projects.add(project);
        }
        return projects;
    }

    void collect(Path pom, Set<Path> aggregators, List<Pending> found) throws ModelBuildingException, IOException {
        if (!Files.isRegularFile(pom)) throw new IOException("no such POM: " + pom);
        if (!aggregators.add(pom)) throw new IOException("aggregation cycle through " + pom);
        ModelBuildingRequest request = new DefaultModelBuildingRequest()
                .setPomFile(pom.toFile())
                .setTwoPhaseBuilding(true)
                .setProcessPlugins(false)
                .setValidationLevel(ModelBuildingRequest.VALIDATION_LEVEL_STRICT)
                .setSystemProperties(systemProperties)
                .setUserProperties(userProperties)
                .setActiveProfileIds(activeProfiles)
                .setInactiveProfileIds(inactiveProfiles)
                .setModelResolver(new StubResolver())
                .setModelCache(cache);
        ModelBuildingResult result = builder.build(request);
        Model model = result.getEffectiveModel();
        if (!"4.0.0".equals(model.getModelVersion())) {
            throw new IOException("Maven 3 cannot read model " + model.getModelVersion() + ": " + pom);
        }
        pomsById.put(model.getGroupId() + ":" + model.getArtifactId() + ":" + model.getVersion(), pom.toFile());
        for (String module : model.getModules()) {
            if (module.isEmpty()) continue;
            Path path = Path.of(pom.getParent().toString(), module.replace('\\', '/')).normalize();
            collect(Files.isDirectory(path) ? path.resolve("pom.xml") : path, aggregators, found);
        }
        aggregators.remove(pom);
        found.add(new Pending(request, result));
    }

    String describe(List<MavenProject> projects) throws DuplicateProjectException {
        Map<String, String> files = new HashMap<>();
        projects.forEach(p -> files.put(ProjectSorter.getId(p), quote(relative(p.getFile()))));
        List<String> entries = new ArrayList<>(), edges = new ArrayList<>();
        List<String> order = new ArrayList<>(), cycles = new ArrayList<>();
        files.forEach((id, file) -> entries.add("{\"file\":" + file + ",\"id\":" + quote(id) + "}"));
        try {
            // mvn sorts twice: after reading the POMs, and again after extensions have seen the result.
            ProjectSorter sorter = new ProjectSorter(new ProjectSorter(projects).getSortedProjects());
            for (MavenProject project : sorter.getSortedProjects()) {
                String id = ProjectSorter.getId(project);
                order.add(files.get(id));
                sorter.getDependencies(id).forEach(to -> edges.add("[" + files.get(id) + "," + files.get(to) + "]"));
            }
        } catch (CycleDetectedException e) {
            cycles.add(e.getCycle().stream().distinct().map(files::get).collect(Collectors.joining(",", "[", "]")));
        }
        return "{" + String.join(",", array("projects", new TreeSet<>(entries)), array("edges", new TreeSet<>(edges)),
                array("order", order), array("cycles", cycles)) + "}";
    }

    String relative(File file) {
        return root.relativize(file.toPath()).toString().replace(File.separatorChar, '/');
    }

    static String array(String key, Collection<String> items) {
        return quote(key) + ":[" + String.join(",", items) + "]";
    }

    static String quote(String text) {
        StringBuilder json = new StringBuilder("\"");
        for (char c : text.toCharArray()) {
            json.append(c < ' ' || c > '~' || c == '"' || c == '\\' ? String.format("\\u%04x", (int) c) : c);
        }
        return json.append('"').toString();
    }

    /** Answers with the reactor's own POM where there is one, otherwise with an empty POM. */
    class StubResolver implements ModelResolver {
        @SuppressWarnings("deprecation")
        public ModelSource resolveModel(String groupId, String artifactId, String version) {
            String id = groupId + ":" + artifactId + ":" + version;
            if (pomsById.containsKey(id)) return new FileModelSource(pomsById.get(id));
            stubbedIds.add(id);
            return new StringModelSource("""
                    <project><modelVersion>4.0.0</modelVersion><packaging>pom</packaging>
                    <groupId>%s</groupId><artifactId>%s</artifactId><version>%s</version></project>
                    """.formatted(groupId, artifactId, version), id);
        }

        @SuppressWarnings("deprecation")
        public ModelSource resolveModel(Parent parent) {
            return resolveModel(parent.getGroupId(), parent.getArtifactId(), parent.getVersion());
        }

        @SuppressWarnings("deprecation")
        public ModelSource resolveModel(Dependency bom) {
            return resolveModel(bom.getGroupId(), bom.getArtifactId(), bom.getVersion());
        }

        public void addRepository(Repository repository) {}

        public void addRepository(Repository repository, boolean replace) {}

        public ModelResolver newCopy() {
            return this;
        }
    }

    /** Stubs leave versions unknown, which validation would refuse. */
    static class LenientValidator implements ModelValidator {
        public void validateRawModel(Model model, ModelBuildingRequest request, ModelProblemCollector problems) {}

        public void validateEffectiveModel(Model model, ModelBuildingRequest request, ModelProblemCollector problems) {}
    }

    static class Cache implements ModelCache {
        final Map<List<String>, Object> entries = new HashMap<>();

        public void put(String groupId, String artifactId, String version, String tag, Object data) {
            entries.put(Arrays.asList(groupId, artifactId, version, tag), data);
        }

        public Object get(String groupId, String artifactId, String version, String tag) {
            return entries.get(Arrays.asList(groupId, artifactId, version, tag));
        }
    }
}

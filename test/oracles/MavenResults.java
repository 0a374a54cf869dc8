import java.io.File;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.*;

import org.apache.maven.RepositoryUtils;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.model.*;
import org.apache.maven.model.building.*;
import org.apache.maven.model.io.xpp3.MavenXpp3Reader;
import org.apache.maven.model.io.xpp3.MavenXpp3Writer;
import org.apache.maven.project.ProjectBuildingRequest.RepositoryMerging;
import org.apache.maven.project.ProjectModelResolver;
import org.apache.maven.repository.internal.MavenRepositorySystemUtils;
import org.eclipse.aether.*;
import org.eclipse.aether.collection.CollectRequest;
import org.eclipse.aether.impl.DefaultServiceLocator;
import org.eclipse.aether.impl.RemoteRepositoryManager;
import org.eclipse.aether.repository.*;

/**
 * Prints, for each module of each DIR/pom.xml, a digest of what its build stands on: one line of JSON for each DIR.
 *
 * <pre>java -cp '/usr/share/maven/lib/*' MavenResults.java DIR...</pre>
 *
 * That is Maven's effective POM, the files in its source and resource folders after filtering, and Maven's class path,
 * with the digests of the modules on it. The module list, managed dependencies and properties named *.managed count
 * only through their effects. All modules have the version 9, and libraries come from DIR/.repository, offline.
 */
public class MavenResults implements WorkspaceReader {
    static final DefaultServiceLocator services = MavenRepositorySystemUtils.newServiceLocator();
    static final RepositorySystem system = services.getService(RepositorySystem.class);
    static final ModelBuilder builder = new DefaultModelBuilderFactory().newInstance();
    final DefaultRepositorySystemSession session = MavenRepositorySystemUtils.newSession();
    final WorkspaceRepository repository = new WorkspaceRepository();
    final Properties userProperties = new Properties();
    final Map<String, File> poms = new TreeMap<>();
    final Map<String, String> digests = new HashMap<>();
    final Path root;

    public static void main(String[] dirs) throws Exception {
        for (String dir : dirs) {
            MavenResults results = new MavenResults(Path.of(dir));
            StringJoiner json = new StringJoiner(",", "{", "}");
            for (String name : results.poms.keySet()) json.add('"' + name + "\":\"" + results.digest(name, true) + '"');
            System.out.println(json);
        }
    }

    MavenResults(Path dir) throws Exception {
        root = dir;
        for (String word : Files.readString(root.resolve(".mvn/maven.config")).strip().split("\\s+")) {
            String[] pair = word.substring("-D".length()).split("=");
            userProperties.setProperty(pair[0], pair[1]);
        }
        userProperties.setProperty("maven.multiModuleProjectDirectory", root.toString());
        collect(root);
        session.setOffline(true).setWorkspaceReader(this).setUserProperties(userProperties).setCache(new DefaultRepositoryCache());
        session.setLocalRepositoryManager(
                system.newLocalRepositoryManager(session, new LocalRepository(root.resolve(".repository").toFile(), "simple")));
    }

    void collect(Path folder) throws Exception {
        Model written = new MavenXpp3Reader().read(Files.newBufferedReader(folder.resolve("pom.xml")));
        poms.put(written.getArtifactId(), folder.resolve("pom.xml").toFile());
        for (String module : written.getModules()) collect(folder.resolve(module));
    }

    String digest(String name, boolean withTests) throws Exception {
        String key = name + withTests;
        if (!digests.containsKey(key)) {
            String description = describe(name, withTests).replace(root.toString(), "");
            digests.put(key, UUID.nameUUIDFromBytes(description.getBytes()).toString());
        }
        return digests.get(key);
    }

    String describe(String name, boolean withTests) throws Exception {
        Model model = builder.build(new DefaultModelBuildingRequest()
                .setPomFile(poms.get(name))
                .setValidationLevel(ModelBuildingRequest.VALIDATION_LEVEL_MINIMAL)
                .setSystemProperties(System.getProperties())
                .setUserProperties(userProperties)
                .setModelResolver(new ProjectModelResolver(session, null, system,
                        services.getService(RemoteRepositoryManager.class), List.of(), RepositoryMerging.POM_DOMINANT, null)))
                .getEffectiveModel();
        StringWriter text = new StringWriter();
        for (Artifact library : classpath(model)) {
            if (!withTests && library.getScope().equals("test")) continue;
            text.write(library.getId() + library.getScope());
            if (builds(library.getArtifactId(), library.getVersion()))
                text.write(digest(library.getArtifactId(), library.getType().equals("test-jar")));
        }
        Build build = model.getBuild();
        text.write(contents(build.getSourceDirectory(), new Properties()));
        if (withTests) text.write(contents(build.getTestSourceDirectory(), new Properties()));
        for (Resource resource : build.getResources())
            text.write(contents(resource.getDirectory(), resource.isFiltering() ? model.getProperties() : new Properties()));
        model.setModules(null);
        model.setDependencyManagement(null);
        model.setProfiles(null);
        model.getProperties().keySet().removeIf(property -> property.toString().endsWith(".managed"));
        if (!withTests) model.getDependencies().removeIf(dependency -> dependency.getScope().equals("test"));
        new MavenXpp3Writer().write(text, model);
        return text.toString();
    }

    Set<Artifact> classpath(Model model) throws RepositoryException {
        var types = session.getArtifactTypeRegistry();
        CollectRequest request = new CollectRequest();
        model.getDependencies().forEach(each -> request.addDependency(RepositoryUtils.toDependency(each, types)));
        if (model.getDependencyManagement() != null) {
            model.getDependencyManagement().getDependencies()
                    .forEach(each -> request.addManagedDependency(RepositoryUtils.toDependency(each, types)));
        }
        Set<Artifact> libraries = new LinkedHashSet<>();
        RepositoryUtils.toArtifacts(libraries, system.collectDependencies(session, request).getRoot().getChildren(), List.of("root"), null);
        return libraries;
    }

    static String contents(String folder, Properties filters) throws Exception {
        if (!Files.isDirectory(Path.of(folder))) return "";
        String all = "";
        try (var paths = Files.walk(Path.of(folder))) {
            for (Path file : paths.filter(Files::isRegularFile).sorted().toList()) all += file + Files.readString(file);
        }
        for (String name : filters.stringPropertyNames()) all = all.replace("${" + name + "}", filters.getProperty(name));
        return all;
    }

    boolean builds(String artifact, String version) {
        return poms.containsKey(artifact) && version.equals("9");
    }

    @Override
    public File findArtifact(org.eclipse.aether.artifact.Artifact artifact) {
        return builds(artifact.getArtifactId(), artifact.getVersion()) ? poms.get(artifact.getArtifactId()) : null;
    }

    @Override
    public List<String> findVersions(org.eclipse.aether.artifact.Artifact artifact) {
        return List.of();
    }

    @Override
    public WorkspaceRepository getRepository() {
        return repository;
    }
}

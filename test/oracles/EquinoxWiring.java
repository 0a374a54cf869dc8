import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.*;
import java.util.stream.Stream;

import org.eclipse.osgi.service.resolver.*;
import org.eclipse.osgi.util.ManifestElement;

/**
 * Resolves the bundles in the subfolders of each argument as PDE does, with Equinox's state resolver in development
 * mode. Prints one line an argument: its wires as {@code folder>folder}, with spaces between.
 */
public class EquinoxWiring {
    public static void main(String[] workspaces) throws Exception {
        for (String workspace : workspaces) System.out.println("wires " + String.join(" ", wires(resolved(Path.of(workspace)))));
    }

    static State resolved(Path workspace) throws Exception {
        StateObjectFactory factory = StateObjectFactory.defaultFactory;
        State state = factory.createState(true);
        state.setPlatformProperties(new Hashtable<>(Map.of("osgi.resolverMode", "development")));
        long id = 0;
        try (Stream<Path> folders = Files.list(workspace)) {
            for (Path folder : folders.sorted().toList()) {
                Map<String, String> headers = new HashMap<>();
                try (InputStream manifest = Files.newInputStream(folder.resolve("META-INF/MANIFEST.MF"))) {
                    ManifestElement.parseBundleManifest(manifest, headers);
                }
                String location = folder.getFileName().toString();
                state.addBundle(factory.createBundleDescription(state, new Hashtable<>(headers), location, ++id));
            }
        }
        state.resolve(false);
        return state;
    }

    static Set<String> wires(State state) {
        Set<String> wires = new TreeSet<>();
        for (BundleDescription bundle : state.getBundles()) {
            List<VersionConstraint> needs = new ArrayList<>(List.of(bundle.getRequiredBundles()));
            needs.addAll(List.of(bundle.getImportPackages()));
            if (bundle.getHost() != null) needs.add(bundle.getHost());
            for (VersionConstraint need : needs) {
                BundleDescription supplier = need.getSupplier() == null ? null : need.getSupplier().getSupplier();
                if (supplier != null && supplier != bundle) wires.add(bundle.getLocation() + ">" + supplier.getLocation());
            }
        }
        return wires;
    }
}

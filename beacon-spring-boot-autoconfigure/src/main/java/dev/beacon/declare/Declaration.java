package dev.beacon.declare;

import dev.beacon.RouterError;
import dev.beacon.Source;
import dev.beacon.table.Options;
import dev.beacon.table.handler.Target;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One call of the DSL. */
public sealed interface Declaration {

    Source source();

    /** One route. */
    record Single(Source source, Options options, List<String> methods, String path, Target target)
            implements Declaration {}

    record Group(Source source, Options options, GroupKind kind, String text, List<Declaration> children)
            implements Declaration {

        public enum GroupKind {
            GROUP,
            PREFIX,
            SUFFIX,
            DOMAIN
        }
    }

    record Globals(Source source, Options options) implements Declaration {}

    /**
     * The routes of one class, and for a resource the declarations nested in it. {@code type} is the class or its name.
     */
    record Controller(
            Source source,
            Options options,
            Map<String, ActionOptions> actions,
            ControllerKind kind,
            String path,
            Object type,
            String parameterName,
            List<Declaration> member,
            List<Declaration> collection)
            implements Declaration {

        public enum ControllerKind {
            RESOURCE,
            API_RESOURCE,
            SINGLETON,
            CONTROLLER,
            ACTIONS,
            MOUNT;

            public boolean isResource() {
                return this == RESOURCE || this == API_RESOURCE || this == SINGLETON;
            }

            /** Whether the names of the class's methods become paths. */
            public boolean isByMethodName() {
                return this == CONTROLLER || this == ACTIONS;
            }
        }
    }

    /** The annotated controllers in a package and below it. */
    record MountedPackage(Source source, String name) implements Declaration {}

    /** The options of one action of a class, and where they were given. */
    record ActionOptions(Source source, Options options) {}

    record Copy(Source source, Options options, String original, String suffix) implements Declaration {}

    record Otherwise(
            Source source, Options options, @Nullable RouterError error, Target target) implements Declaration {}

    record WhenRule(Source source, String path, List<Object> middleware, List<String> methods) implements Declaration {}

    record Removal(Source source, String name) implements Declaration {}

    record GlobalPattern(Source source, String name, String constraint) implements Declaration {}

    record NamedType(Source source, String name, String regex) implements Declaration {}

    record NamedMiddleware(Source source, String name, List<Object> middleware) implements Declaration {}
}

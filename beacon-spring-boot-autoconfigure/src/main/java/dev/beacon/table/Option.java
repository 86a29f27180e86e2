package dev.beacon.table;

import static dev.beacon.table.Option.Holder.CLASS;
import static dev.beacon.table.Option.Holder.FALLBACK;
import static dev.beacon.table.Option.Holder.ROUTE;
import static dev.beacon.table.Option.Holder.SCOPE;

import dev.beacon.table.Options.Where;
import dev.beacon.table.binding.DeclaredBinding;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.springframework.web.cors.CorsConfiguration;

/**
 * The table of options. The recorder, inheritance, the YAML reader, the export, the listings and the JSON Schema all
 * follow it, so a new option of a plain {@link Form} needs only a row here and a method in the DSL.
 *
 * @param <V> the type of its value
 */
public final class Option<V> {

    private static final List<Option<?>> ALL = new ArrayList<>();
    private static final Set<Holder> ROUTES = Set.of(ROUTE, CLASS, SCOPE);
    private static final Set<Holder> HANDLERS = Set.of(ROUTE, CLASS, SCOPE, FALLBACK);

    public static final Option<String> NAME = compiled("withName", "name", Form.TEXT, ROUTES)
            .describedAs("The route's name. On a scope it goes before the names inside.");

    /**
     * Only some routes and classes take this option, so it has no holders: the kinds of YAML entry that take it list
     * it.
     */
    public static final Option<List<String>> METHODS =
            compiled("withMethods", "methods", Form.WORDS, Set.of()).describedAs("The HTTP methods.");

    public static final Option<Map<String, Where>> WHERE = compiled(
                    "withWhere", "where", Form.<Where>customMap(), ROUTES)
            .describedAs("A constraint for each parameter: a type such as int, or a regular expression.");

    public static final Option<Map<String, String>> DEFAULTS = compiled(
                    "withDefault", "defaults", Form.TEXT_BY_NAME, ROUTES)
            .describedAs("A value for each parameter that is absent.");

    public static final Option<String> WILDCARD = compiled("wildcard", "wildcard", Form.TEXT, Set.of(ROUTE))
            .describedAs("Takes all remaining segments as the list of this name.");

    public static final Option<Map<String, DeclaredBinding>> BINDINGS = compiled(
                    "withBinding", "bindings", Form.<DeclaredBinding>customMap(), ROUTES)
            .describedAs(
                    "For each parameter, the method that finds its object, such as Find::project, and the key that links write.");

    public static final Option<List<String>> URL_DEFAULTS = carried(
                    "withUrlDefaults", "url-defaults", Form.MORE_WORDS, ROUTES)
            .describedAs("The parameters that a link takes from the current request, unless it is given them.");

    public static final Option<String> LOCALE = carried("withLocale", "locale", Form.TEXT, ROUTES)
            .describedAs("The parameter that is the request's locale.");

    public static final Option<Boolean> SECURE =
            carried("withSecure", "secure", Form.FLAG, ROUTES).describedAs("Whether only HTTPS requests are served.");

    public static final Option<List<String>> PRODUCES = carried("withProduces", "produces", Form.WORDS, ROUTES)
            .describedAs("The media types of the response, one of which the request must accept.");
    public static final Option<List<String>> CONSUMES = carried("withConsumes", "consumes", Form.WORDS, ROUTES)
            .describedAs("The media types, one of which the request's body must have.");
    public static final Option<List<String>> HEADERS = carried("withHeaders", "headers", Form.MORE_WORDS, ROUTES)
            .describedAs("Conditions on headers, each as name, !name, name=value or name!=value.");
    public static final Option<List<String>> QUERY = carried("withQuery", "query", Form.MORE_WORDS, ROUTES)
            .describedAs("Conditions on query and form parameters, each as name, !name, name=value or name!=value.");
    public static final Option<String> VERSION = carried("withVersion", "version", Form.TEXT, ROUTES)
            .describedAs("The API version, such as 1.1, or 2+ for that and later ones.");
    /**
     * What each text of {@link #HEADERS} and {@link #QUERY} with a placeholder stands for. That may be a secret, so this
     * is not among {@link #all()}, and no listing shows it.
     */
    public static final Option<Map<String, String>> RESOLVED_CONDITIONS =
            carried("resolved conditions", "", Form.TEXT_BY_NAME, Set.of());

    /** The options that take part in choosing a route. */
    public static final List<Option<?>> CONDITIONS = List.of(PRODUCES, CONSUMES, HEADERS, QUERY, VERSION);

    public static final Option<List<Object>> MIDDLEWARE = compiled(
                    "withMiddleware", "middleware", Form.customList(), HANDLERS)
            .describedAs("Names of middleware, in running order.");

    public static final Option<List<Object>> WITHOUT_MIDDLEWARE = compiled(
                    "withoutMiddleware", "without-middleware", Form.customList(), HANDLERS)
            .describedAs("Inherited middleware to drop. Auth checks stay.");

    public static final Option<Boolean> WITHOUT_ANY_MIDDLEWARE = compiled(
                    "withoutAnyMiddleware", "without-any-middleware", Form.MARK, HANDLERS)
            .describedAs("Whether to drop all inherited middleware. Auth checks stay.");

    public static final Option<List<Object>> AUTH = compiled("withAuth", "auth", Form.customList(), HANDLERS)
            .describedAs(
                    "true for any signed-in caller, a Spring Security expression, or a method such as Access::isAdmin.");

    public static final Option<Boolean> WITHOUT_AUTH = compiled("withoutAuth", "without-auth", Form.MARK, HANDLERS)
            .describedAs("Whether to drop inherited checks, and mark this as public on purpose.");

    public static final Option<CorsConfiguration> CORS = carried(
                    "withCors", "cors", Form.<CorsConfiguration>custom(), ROUTES)
            .describedAs("The allowed origins, or all CORS settings.");

    public static final Option<Map<String, Object>> ATTRIBUTES = carried(
                    "withAttribute", "attributes", Form.customMap(), HANDLERS)
            .describedAs("Free data, which a handler can take as arguments.");

    public static final Option<String> NAMESPACE = compiled("withNamespace", "namespace", Form.TEXT, HANDLERS)
            .describedAs("The package in which a class given by its simple name is looked for first.");

    /** A class or its name. In YAML it shares its key with a route's handler. */
    public static final Option<Object> CONTROLLER = compiled("withController", "to", Form.custom(), Set.of(SCOPE))
            .describedAs(
                    "The handler, such as UserController::show. On a resource, controller or scope: the class or bean.");

    public static final Option<List<String>> ONLY =
            compiled("only", "only", Form.MORE_WORDS, Set.of(CLASS)).describedAs("The actions to keep.");

    public static final Option<List<String>> EXCEPT = compiled(
                    "except", "except", Form.<String>customList(), Set.of(CLASS))
            .describedAs("The actions to drop.");

    public static final Option<Boolean> SHALLOW = compiled("shallow", "shallow", Form.MARK, Set.of(CLASS))
            .describedAs("Whether a nested resource's routes for one item stand beside its parent, not below it.");

    /** The kinds of YAML entry that may take an option. In Java, the DSL's interfaces decide. */
    public enum Holder {
        ROUTE,
        /** A resource, controller or mount. */
        CLASS,
        SCOPE,
        FALLBACK
    }

    /** What happens if an option is given twice, either on one declaration or on a scope and something inside it. */
    public enum Combination {
        /** An inner value replaces an outer one. Two values on one declaration are a mistake. */
        REPLACE,
        /** The lists are joined. */
        APPEND,
        /** As {@link #REPLACE}, for each name in a map. */
        BY_NAME
    }

    /** The shape of a value. The constants are the plain forms; a custom one needs YAML code and a schema of its own. */
    @SuppressWarnings("UnusedTypeParameter") // V ties a form to the options of that type.
    public static final class Form<V> {

        public static final Form<String> TEXT = new Form<>(Combination.REPLACE);

        /** True or false, where false overrides an inherited true. */
        public static final Form<Boolean> FLAG = new Form<>(Combination.REPLACE);

        /** True or absent: a DSL method without arguments. */
        public static final Form<Boolean> MARK = new Form<>(Combination.REPLACE);

        /** At least one word. A second list replaces the first. */
        public static final Form<List<String>> WORDS = new Form<>(Combination.REPLACE);

        /** At least one word. A second list adds to the first. */
        public static final Form<List<String>> MORE_WORDS = new Form<>(Combination.APPEND);

        public static final Form<Map<String, String>> TEXT_BY_NAME = new Form<>(Combination.BY_NAME);

        private final Combination combination;

        private Form(Combination combination) {
            this.combination = combination;
        }

        private static <V> Form<V> custom() {
            return new Form<>(Combination.REPLACE);
        }

        private static <E> Form<List<E>> customList() {
            return new Form<>(Combination.APPEND);
        }

        private static <E> Form<Map<String, E>> customMap() {
            return new Form<>(Combination.BY_NAME);
        }
    }

    private final String method;
    private final String key;
    private final Form<V> form;
    private final Set<Holder> holders;
    private final boolean carried;
    private String description = "";

    private Option(String method, String key, Form<V> form, Set<Holder> holders, boolean carried) {
        this.method = method;
        this.key = key;
        this.form = form;
        this.holders = holders;
        this.carried = carried;
    }

    /** An option that routes inherit from their scopes and keep in their {@link Options}. */
    private static <V> Option<V> carried(String method, String key, Form<V> form, Set<Holder> holders) {
        return new Option<>(method, key, form, holders, true);
    }

    /** An option that the compiler works into a route's name, pattern, handler or chain. */
    private static <V> Option<V> compiled(String method, String key, Form<V> form, Set<Holder> holders) {
        return new Option<>(method, key, form, holders, false);
    }

    private Option<V> describedAs(String description) {
        this.description = description;
        ALL.add(this);
        return this;
    }

    public static List<Option<?>> all() {
        return Collections.unmodifiableList(ALL);
    }

    /** Its key in YAML. */
    public String key() {
        return key;
    }

    public Form<V> form() {
        return form;
    }

    /** The help that an editor shows for its key. */
    public String description() {
        return description;
    }

    public boolean isAllowedOn(Holder holder) {
        return holders.contains(holder);
    }

    boolean isCarried() {
        return carried;
    }

    public Combination combination() {
        return form.combination;
    }

    /** The name of its method in the DSL. */
    @Override
    public String toString() {
        return method;
    }
}

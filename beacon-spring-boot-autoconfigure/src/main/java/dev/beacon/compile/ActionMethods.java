package dev.beacon.compile;

import dev.beacon.Handler;
import dev.beacon.compile.handler.HandlerResolver;
import dev.beacon.path.tree.MethodSet;
import dev.beacon.support.Mistake;
import dev.beacon.table.kotlin.KotlinFunctions;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.security.Principal;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.ui.Model;
import org.springframework.ui.ModelMap;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestMethod;

/** Tells which methods of a class may be put on the web by convention, and which of them GET must not run. */
final class ActionMethods {

    private static final List<String> FRAMEWORK_PACKAGES =
            List.of("java.", "javax.", "jakarta.", "org.springframework.", "groovy.");

    /**
     * Annotations that give a method another job, by simple name, since their libraries may be absent. Any
     * {@code ...Listener} counts too.
     */
    private static final Set<String> OTHER_JOBS = Set.of(
            "Autowired",
            "Inject",
            "Resource",
            "Value",
            "Lookup",
            "PersistenceContext",
            "PersistenceUnit",
            "Bean",
            "PostConstruct",
            "PreDestroy",
            "ExceptionHandler",
            "InitBinder",
            "ModelAttribute",
            "Scheduled",
            "Schedules",
            "MessageMapping",
            "SubscribeMapping",
            "MessageExceptionHandler",
            "SchemaMapping",
            "BatchMapping",
            "ServiceActivator",
            "ManagedOperation",
            "ManagedAttribute",
            "ReadOperation",
            "WriteOperation",
            "DeleteOperation",
            "Recover");

    private static final Pattern ACCESSOR = Pattern.compile("(?:get|set|is)(\\p{Lu}.*)");

    private static final Pattern WRITING_NAME =
            Pattern.compile("(?:add|clear|create|destroy|insert|remove|save|store|update)(?:\\P{Ll}.*)?");
    private static final Pattern NAME_OF_PAGE = Pattern.compile(".*(?:Form|Page|View)");

    private ActionMethods() {}

    /**
     * Whether a method says that it changes data: by its mapping's HTTP methods, or else by its action's name. So
     * {@code updateCart} does, and {@code updateForm} does not.
     */
    static boolean writes(String action, Method method) {
        List<String> mapped = mappedMethods(method);
        if (!mapped.isEmpty()) {
            return mapped.stream().noneMatch(MethodSet.READING::contains);
        }
        return WRITING_NAME.matcher(action).matches()
                && !NAME_OF_PAGE.matcher(action).matches()
                // Laravel's create shows a form, and Rails's saves one.
                && (!action.equals("create") || takesInput(method));
    }

    /** The HTTP methods that an annotation such as {@code @PostMapping} names. */
    static List<String> mappedMethods(Method method) {
        RequestMapping mapping = AnnotatedElementUtils.findMergedAnnotation(method, RequestMapping.class);
        return mapping == null
                ? List.of()
                : Stream.of(mapping.method()).map(RequestMethod::name).toList();
    }

    private static boolean takesInput(Method method) {
        return Stream.of(method.getParameterTypes())
                .anyMatch(type -> Stream.of(Model.class, ModelMap.class, Principal.class, Locale.class)
                        .noneMatch(harmless -> harmless.isAssignableFrom(type)));
    }

    /** Whether a method is a public instance method with no other job. */
    static boolean canServe(Class<?> type, Method method, HandlerResolver handlers) {
        // An application may itself live under a framework's package, as Spring's samples do.
        Predicate<Class<?>> isOwn =
                other -> other.getName().startsWith(type.getPackageName() + ".") || handlers.isOfApplication(other);
        return Modifier.isPublic(method.getModifiers())
                && !Modifier.isStatic(method.getModifiers())
                && !method.isSynthetic()
                && !KotlinFunctions.isInternal(method)
                && !belongsToFramework(type, method, isOwn)
                && !hasOtherJob(method);
    }

    static boolean isAccessor(Class<?> type, Method method) {
        if (KotlinFunctions.isGenerated(method)) {
            return true;
        }
        Field namesake = ReflectionUtils.findField(type, method.getName());
        if (namesake != null && method.getParameterCount() == 0 && method.getReturnType() == namesake.getType()) {
            // An accessor named like its field, as in a record.
            return true;
        }
        Matcher name = ACCESSOR.matcher(method.getName());
        if (!name.matches() || method.getParameterCount() != (method.getName().startsWith("set") ? 1 : 0)) {
            return false;
        }
        boolean hasField = Stream.of(StringUtils.uncapitalize(name.group(1)), name.group(1), method.getName())
                .anyMatch(field -> ReflectionUtils.findField(type, field) != null);
        if (!hasField && KotlinFunctions.isKotlin(method) && !KotlinFunctions.isReadable(method)) {
            throw new Mistake(
                    "%s::%s may be a function or a property, and a property is no route."
                            .formatted(type.getSimpleName(), method.getName()),
                    "Add kotlin-reflect to the application, so that Beacon can tell.");
        }
        return hasField;
    }

    private static boolean belongsToFramework(@Nullable Class<?> type, Method method, Predicate<Class<?>> isOwn) {
        if (type == null) {
            return false;
        }
        boolean declaresIt = (type == Handler.class || (isInFrameworkPackage(type) && !isOwn.test(type)))
                && Stream.of(type.getDeclaredMethods()).anyMatch(inherited -> isOverriddenBy(inherited, method));
        return declaresIt
                || belongsToFramework(type.getSuperclass(), method, isOwn)
                || Stream.of(type.getInterfaces()).anyMatch(parent -> belongsToFramework(parent, method, isOwn));
    }

    private static boolean isInFrameworkPackage(Class<?> type) {
        return FRAMEWORK_PACKAGES.stream().anyMatch(type.getName()::startsWith);
    }

    /** An override may narrow a generic parameter, as {@code onApplicationEvent} does. */
    private static boolean isOverriddenBy(Method inherited, Method method) {
        return inherited.getName().equals(method.getName())
                && inherited.getParameterCount() == method.getParameterCount()
                && IntStream.range(0, method.getParameterCount())
                        .allMatch(
                                i -> inherited.getParameterTypes()[i].isAssignableFrom(method.getParameterTypes()[i]));
    }

    private static boolean hasOtherJob(Method method) {
        return MergedAnnotations.from(method, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY).stream()
                .map(annotation -> annotation.getType().getSimpleName())
                .anyMatch(name -> OTHER_JOBS.contains(name) || name.endsWith("Listener") || name.endsWith("Listeners"));
    }
}

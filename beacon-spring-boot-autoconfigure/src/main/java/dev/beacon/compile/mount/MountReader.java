package dev.beacon.compile.mount;

import static java.util.Objects.requireNonNull;

import dev.beacon.compile.bean.HandlerType;
import dev.beacon.compile.handler.HandlerResolver;
import dev.beacon.path.SpringPath;
import dev.beacon.serve.mount.AnnotatedControllers;
import dev.beacon.support.Mistake;
import dev.beacon.support.Texts;
import dev.beacon.table.handler.MountedHandler;
import dev.beacon.table.handler.ResolvedHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodIntrospector;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.stereotype.Controller;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.RequestMappingInfoHandlerMapping;

/**
 * Reads controllers' mappings for one compilation. They come from the application's own handler mappings, so composed
 * annotations, placeholders, path prefixes and custom conditions mean what they meant before.
 */
public final class MountReader {

    /** As in Spring, a method for POST wins over one for GET and POST, and both win over one that names none. */
    private static final Comparator<MountedHandler> FEWEST_HTTP_METHODS_FIRST = Comparator.comparing(
                    (MountedHandler mounted) ->
                            mounted.mapping().getMethodsCondition().isEmpty())
            .thenComparing(mounted ->
                    mounted.mapping().getMethodsCondition().getMethods().size())
            .thenComparing(mounted -> mounted.method().getName())
            .thenComparing((one, other) -> one.method().equals(other.method())
                    ? 0
                    : one.method().toString().compareTo(other.method().toString()));

    private final AnnotatedControllers controllers;
    private final HandlerResolver handlers;
    private final Map<String, SpringPath> paths = new HashMap<>();

    /** By the bean's name or, for an object that was registered by hand, by its class. */
    private final Supplier<Map<Object, Map<RequestMappingInfo, Method>>> registered;

    private final Supplier<ControllerPackages> packages;

    public MountReader(AnnotatedControllers controllers, HandlerResolver handlers) {
        this.controllers = controllers;
        this.handlers = handlers;
        this.registered = SingletonSupplier.of(() -> byOwner(controllers));
        this.packages = SingletonSupplier.of(() -> new ControllerPackages(
                handlers,
                registered.get().keySet().stream()
                        .filter(String.class::isInstance)
                        .map(String.class::cast)
                        .toList()));
    }

    private static Map<Object, Map<RequestMappingInfo, Method>> byOwner(AnnotatedControllers controllers) {
        Map<Object, Map<RequestMappingInfo, Method>> byOwner = new HashMap<>();
        for (RequestMappingInfoHandlerMapping registry : controllers.registries()) {
            controllers
                    .methodsOf(registry)
                    .forEach((mapping, handler) -> byOwner.computeIfAbsent(
                                    handler.getBean() instanceof String name
                                            ? name
                                            : controllers
                                                    .classes()
                                                    .keyOf(handler)
                                                    .type(),
                                    key -> new HashMap<>())
                            .put(mapping, handler.getMethod()));
        }
        return byOwner;
    }

    public ControllerPackages packages() {
        return packages.get();
    }

    /** One handler for each path of each of the class's mappings. {@code packageName} is that of a {@code mountPackage}. */
    public List<MountedHandler> read(HandlerType type, @Nullable String packageName) {
        Map<RequestMappingInfo, Method> known = new HashMap<>(registered.get().getOrDefault(type.type(), Map.of()));
        known.putAll(registered.get().getOrDefault(type.beanName(), Map.of()));
        List<MountedHandler> found = new ArrayList<>();
        known.forEach((mapping, method) -> addPaths(handlers.mounted(type, method), mapping, true, packageName, found));
        if (known.isEmpty()) {
            // A TestRouter stands for an application in which each controller class is a bean.
            boolean isBean = !handlers.hasContext() && isConcreteController(type.type());
            MethodIntrospector.selectMethods(type.type(), (MethodIntrospector.MetadataLookup<RequestMappingInfo>)
                            method -> mappingOf(type, method))
                    .forEach((method, mapping) ->
                            addPaths(handlers.mounted(type, method), mapping, isBean, packageName, found));
        }
        if (found.isEmpty() && packageName == null && !handlers.isSwitchedOff(type)) {
            throw new Mistake(
                    type.type().getSimpleName() + " has no @RequestMapping methods to mount.",
                    "For a class without mappings, use controller, resource or single routes.");
        }
        found.sort(FEWEST_HTTP_METHODS_FIRST);
        Map<String, List<String>> pathsByName = found.stream()
                .collect(Collectors.groupingBy(
                        mounted -> mounted.method().getName(),
                        Collectors.mapping(mounted -> mounted.path().text(), Collectors.toUnmodifiableList())));
        found.replaceAll(mounted -> mounted.withActionPaths(
                requireNonNull(pathsByName.get(mounted.method().getName()))));
        return found;
    }

    private static boolean isConcreteController(Class<?> type) {
        return AnnotatedElementUtils.hasAnnotation(type, Controller.class) && !Modifier.isAbstract(type.getModifiers());
    }

    private void addPaths(
            ResolvedHandler target,
            RequestMappingInfo mapping,
            boolean registered,
            @Nullable String packageName,
            List<MountedHandler> found) {
        Map<String, MountedHandler> byPath = new LinkedHashMap<>();
        for (String pattern : mapping.getPatternValues()) {
            SpringPath path = paths.computeIfAbsent(pattern, SpringPath::parse);
            byPath.computeIfAbsent(
                            path.text(),
                            text -> new MountedHandler(
                                    target,
                                    mapping,
                                    new ArrayList<>(),
                                    path,
                                    List.of(),
                                    registered,
                                    false,
                                    packageName))
                    .patterns()
                    .add(pattern);
        }
        found.addAll(byPath.values());
    }

    private @Nullable RequestMappingInfo mappingOf(HandlerType type, Method method) {
        try {
            return controllers.spring().read(type.type(), method);
        } catch (IllegalArgumentException | IllegalStateException ex) {
            if (handlers.isSwitchedOff(type)) {
                // Its placeholders may have values only in the profile that switches it on.
                return null;
            }
            throw new Mistake(
                    "Spring cannot read the mapping of %s::%s: %s."
                            .formatted(type.type().getSimpleName(), method.getName(), Texts.printable(ex.getMessage())),
                    "Correct its annotation.");
        }
    }
}

package dev.beacon.compile.mount;

import dev.beacon.compile.bean.ApplicationClasses;
import dev.beacon.compile.bean.HandlerType;
import dev.beacon.compile.handler.HandlerResolver;
import dev.beacon.support.Mistake;
import dev.beacon.support.Texts;
import dev.beacon.table.handler.PackageHandler;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.springframework.stereotype.Controller;
import org.springframework.util.ClassUtils;

/** Finds the controllers that {@code mountPackage} takes. */
public final class ControllerPackages {

    private static final Pattern NAME =
            Pattern.compile("\\p{javaJavaIdentifierPart}++(?:\\.\\p{javaJavaIdentifierPart}++)*+");

    private final HandlerResolver handlers;
    private final List<HandlerType> beans;

    /**
     * {@code beanNames} are the beans that have methods in one of the application's handler mappings.
     */
    ControllerPackages(HandlerResolver handlers, Collection<String> beanNames) {
        this.handlers = handlers;
        this.beans = beanNames.stream()
                .map(name -> handlers.type(name, null))
                .filter(bean -> !PackageHandler.isErrorController(bean.type()))
                .toList();
    }

    /** The controllers in the package and below it, by name. */
    public List<HandlerType> in(String packageName) {
        if (!NAME.matcher(packageName).matches()) {
            throw new Mistake(
                    Texts.quote(packageName) + " is not the name of a package.",
                    "Write one name, such as com.example. The packages below it count too.");
        }
        List<HandlerType> found = new ArrayList<>(beans);
        found.removeIf(bean -> !PackageHandler.contains(packageName, bean.type()));
        if (found.isEmpty() || handlers.lacksBeans()) {
            List<Class<?>> classes = scan(packageName);
            if (classes.isEmpty() && found.isEmpty()) {
                throw new Mistake(
                                "There is no controller class in the package " + Texts.quote(packageName)
                                        + " or below it.",
                                "Name a package that holds @Controller or @RestController classes.")
                        .suggesting(packageName, this::packagesOfBeans);
            }
            // The routes of a controller that a test leaves out still have their names and URLs.
            classes.stream()
                    .filter(type -> handlers.lacksBeans() && found.stream().noneMatch(bean -> bean.type() == type))
                    .toList()
                    .forEach(type -> found.add(new HandlerType(type, null)));
        }
        found.sort(Comparator.comparing(controller -> controller.type().getName()));
        return found;
    }

    private Set<String> packagesOfBeans() {
        Set<String> names = new TreeSet<>();
        for (HandlerType bean : beans) {
            for (String name = bean.type().getPackageName(); !name.isEmpty(); name = ClassUtils.getPackageName(name)) {
                names.add(name);
            }
        }
        return names;
    }

    /**
     * Spring's own scanner would skip the classes that a profile or another bean condition switches off.
     */
    private static List<Class<?>> scan(String packageName) {
        var files = new PathMatchingResourcePatternResolver();
        return ApplicationClasses.read(packageName, files).stream()
                .filter(type -> type.isConcrete() && type.isAnnotated(Controller.class.getName()))
                .<Class<?>>map(type -> ClassUtils.resolveClassName(type.getClassName(), files.getClassLoader()))
                .filter(type -> !PackageHandler.isErrorController(type))
                .toList();
    }
}

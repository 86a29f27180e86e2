package dev.beacon.inspect.access;

import dev.beacon.security.Internals;
import jakarta.servlet.ServletContext;
import java.lang.reflect.Method;
import java.util.Collection;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Finds Jakarta WebSocket endpoints. Their API has no way to list them, and may be absent, so this goes by names. */
final class WebSocketEndpoints {

    private static final String API = "jakarta.websocket.server.";
    private static final String EXPORTER = "org.springframework.web.socket.server.standard.ServerEndpointExporter";

    private final Map<String, Class<?>> classes = new TreeMap<>();

    private WebSocketEndpoints() {}

    /** The class of each endpoint, by its path. */
    static Map<String, Class<?>> of(ConfigurableListableBeanFactory beans, @Nullable ServletContext container) {
        WebSocketEndpoints found = new WebSocketEndpoints();
        ClassLoader loader = beans.getBeanClassLoader();
        if (ClassUtils.isPresent(EXPORTER, loader)) {
            beans.getBeansOfType(ClassUtils.resolveClassName(EXPORTER, loader))
                    .values()
                    .forEach(exporter -> found.addExported(exporter, beans));
        }
        Object server = container == null ? null : container.getAttribute(API + "ServerContainer");
        if (server != null && server.getClass().getName().startsWith("org.apache.tomcat.")) {
            found.addFromTomcat(Internals.fieldIfPresent(server, "configExactMatchMap"));
            found.addFromTomcat(Internals.fieldIfPresent(server, "configTemplateMatchMap"));
        }
        return found.classes;
    }

    /** What Spring's exporter gives to the container once all beans exist, which they do not while Beacon prints. */
    private void addExported(Object exporter, ConfigurableListableBeanFactory beans) {
        if (Internals.fieldIfPresent(exporter, "annotatedEndpointClasses") instanceof Collection<?> listed) {
            listed.forEach(type -> addAnnotated((Class<?>) type));
        }
        for (String name : beans.getBeanDefinitionNames()) {
            Class<?> type = beans.getType(name, false);
            if (type != null) {
                addAnnotated(ClassUtils.getUserClass(type));
            }
        }
        beans.getBeansOfType(ClassUtils.resolveClassName(API + "ServerEndpointConfig", beans.getBeanClassLoader()))
                .values()
                .forEach(this::addConfigured);
    }

    private void addAnnotated(Class<?> type) {
        MergedAnnotation<?> endpoint = MergedAnnotations.from(type).get(API + "ServerEndpoint");
        if (endpoint.isPresent()) {
            classes.put(endpoint.getString("value"), type);
        }
    }

    /** Tomcat keeps maps, or maps of maps, of objects that each hold a {@code ServerEndpointConfig}. */
    private void addFromTomcat(@Nullable Object held) {
        if (held instanceof Map<?, ?> map) {
            map.values().forEach(this::addFromTomcat);
        } else if (held != null) {
            addConfigured(Objects.requireNonNullElse(Internals.fieldIfPresent(held, "config"), held));
        }
    }

    private void addConfigured(Object config) {
        if (call(config, "getPath") instanceof String path
                && call(config, "getEndpointClass") instanceof Class<?> type) {
            classes.put(path, type);
        }
    }

    private static @Nullable Object call(Object config, String getter) {
        Method method = ClassUtils.getMethod(config.getClass(), getter);
        return ReflectionUtils.invokeMethod(ClassUtils.getInterfaceMethodIfPossible(method, config.getClass()), config);
    }
}

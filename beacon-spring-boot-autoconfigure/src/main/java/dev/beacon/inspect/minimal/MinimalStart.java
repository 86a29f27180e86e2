package dev.beacon.inspect.minimal;

import java.util.LinkedHashMap;
import java.util.Map;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.weaving.LoadTimeWeaverAware;
import org.springframework.util.StringUtils;
import org.springframework.web.servlet.HandlerMapping;

/**
 * Starts the application in part while {@code beacon.print} is set, where Spring would create all singletons. It
 * creates the handler mappings and the beans that register endpoints, and has the routes compiled. Services that those
 * inject are {@link LazyServices}.
 */
public final class MinimalStart implements BeanFactoryPostProcessor {

    /** No containers start and, should a rule really query the database, Hibernate leaves the schema alone. */
    public static final Map<String, Object> SETTINGS = Map.of(
            "spring.docker.compose.enabled", "false",
            "spring.jpa.generate-ddl", "false",
            "spring.jpa.hibernate.ddl-auto", "none",
            "spring.jpa.properties.hibernate.hbm2ddl.auto", "none",
            "spring.jpa.properties.jakarta.persistence.schema-generation.database.action", "none");

    private final ConfigurableApplicationContext context;
    private final Registrars registrars;

    public MinimalStart(ConfigurableApplicationContext context) {
        this.context = context;
        this.registrars = new Registrars(context.getBeanFactory());
    }

    @Override
    public void postProcessBeanFactory(ConfigurableListableBeanFactory beans) {
        if (StringUtils.hasText(context.getEnvironment().getProperty("beacon.print"))) {
            beans.addBeanPostProcessor(new LazyServices(beans, registrars));
        }
    }

    /** Call it before Spring creates the singletons. The servlet container has its servlets and filters by then. */
    public void run() {
        ConfigurableListableBeanFactory beans = context.getBeanFactory();
        // Spring takes these first too. Until JPA's factory is there, it finds no EntityManager to inject.
        beans.getBeansOfType(LoadTimeWeaverAware.class, false, false);
        beans.freezeConfiguration();
        Map<String, Object> created = new LinkedHashMap<>();
        for (String name : beans.getBeanDefinitionNames()) {
            BeanDefinition definition = beans.getMergedBeanDefinition(name);
            if (definition.isSingleton() && !definition.isAbstract() && !definition.isLazyInit() && isNeeded(name)) {
                created.put(
                        name, beans.getBean(beans.isFactoryBean(name) ? BeanFactory.FACTORY_BEAN_PREFIX + name : name));
            }
        }
        new StartCallbacks(context, registrars).call(created);
    }

    private boolean isNeeded(String name) {
        Class<?> type = context.getType(name, false);
        return (type != null && (HandlerMapping.class.isAssignableFrom(type) || compilesRoutes(type)))
                || registrars.includes(name);
    }

    /** Whether it is one of Beacon's own beans that work once the singletons are there. */
    static boolean compilesRoutes(Class<?> type) {
        return SmartInitializingSingleton.class.isAssignableFrom(type) && LazyServices.isBeacons(type);
    }
}

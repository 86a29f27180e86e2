package dev.beacon.autoconfigure;

import dev.beacon.Router;
import dev.beacon.RouterDsl;
import dev.beacon.compile.thymeleaf.TemplateLinks;
import dev.beacon.declare.Recording;
import dev.beacon.inspect.access.AccessReports;
import dev.beacon.inspect.access.SecurityRules;
import dev.beacon.inspect.explain.Explainer;
import dev.beacon.inspect.explain.TableRouter;
import dev.beacon.inspect.rules.SpringSecurityRules;
import dev.beacon.serve.DispatcherServlets;
import dev.beacon.serve.link.LinkValues;
import dev.beacon.serve.link.Links;
import dev.beacon.serve.link.SignedLinks;
import dev.beacon.serve.link.Urls;
import dev.beacon.serve.thymeleaf.BeaconDialect;
import dev.beacon.serve.thymeleaf.TemplateUrls;
import dev.beacon.table.LiveTable;
import org.springframework.aot.hint.MemberCategory;
import org.springframework.aot.hint.annotation.RegisterReflection;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.Primary;
import org.springframework.core.convert.ConversionService;
import org.springframework.core.env.Environment;
import org.springframework.util.ClassUtils;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.servlet.DispatcherServlet;

/** Adds Beacon to a Spring MVC application. */
@AutoConfiguration(
        afterName = {
            "org.springframework.boot.webmvc.autoconfigure.WebMvcAutoConfiguration",
            "org.springframework.boot.autoconfigure.web.servlet.WebMvcAutoConfiguration"
        })
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
@ConditionalOnClass(DispatcherServlet.class)
@ConditionalOnProperty(name = "beacon.enabled", havingValue = "true", matchIfMissing = true)
@ConditionalOnMissingBean(LiveTable.class) // A child context shares its parent's Beacon.
@EnableConfigurationProperties(BeaconProperties.class)
@Import({
    LiveTable.class,
    EagerDeclarers.class,
    IndexConfiguration.class,
    HandlerConfiguration.class,
    YamlConfiguration.class,
    InspectionConfiguration.class,
    WebConfiguration.class,
    CompilerConfiguration.class,
})
public final class BeaconAutoConfiguration {

    @Bean
    static IgnoredRoutesBeans beaconIgnoredRoutesBeans(ConfigurableApplicationContext context) {
        return new IgnoredRoutesBeans(context);
    }

    @Bean
    Recording beaconRecording(Environment environment) {
        return new Recording(environment::resolveRequiredPlaceholders);
    }

    /** Primary, because a bean method that declares routes may well return the end of its chain. */
    @Bean
    @Primary
    RouterDsl routerDsl(Recording recording) {
        return recording.dsl();
    }

    @Bean
    Urls beaconUrls(BeaconProperties properties, DispatcherServlets servlets) {
        return new Urls(properties.baseUrl(), servlets.contextPath(), servlets::prefix);
    }

    @Bean
    AccessReports beaconAccessReports(
            LiveTable tables, ConfigurableApplicationContext context, DispatcherServlets servlets) {
        return new AccessReports(tables, context.getBeanFactory(), () -> securityRules(context, servlets));
    }

    static SecurityRules securityRules(ConfigurableApplicationContext context, DispatcherServlets servlets) {
        return ClassUtils.isPresent("org.springframework.security.web.SecurityFilterChain", context.getClassLoader())
                ? new SpringSecurityRules(context, servlets.prefix())
                : SecurityRules.NONE;
    }

    @Bean
    Links beaconLinks(
            LiveTable tables,
            Urls urls,
            @Qualifier("mvcConversionService") ObjectProvider<ConversionService> conversions) {
        return new Links(tables, urls, new LinkValues(SingletonSupplier.of(conversions::getObject)::obtain));
    }

    @Bean
    Router beacon(LiveTable tables, Links links, SignedLinks signer, Explainer explainer) {
        return new TableRouter(tables, links, signer, explainer);
    }

    /** Links by route name in templates, whose expressions call these classes by reflection. */
    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(name = "org.thymeleaf.dialect.IExpressionObjectDialect")
    @RegisterReflection(
            classes = {TemplateUrls.class, Router.class},
            memberCategories = MemberCategory.INVOKE_PUBLIC_METHODS)
    @Import({BeaconDialect.class, TemplateLinks.class})
    static class Templates {}
}

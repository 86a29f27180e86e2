package dev.beacon.inspect.access;

import dev.beacon.Endpoint;
import dev.beacon.path.tree.MethodSet;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.aop.support.AopUtils;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.data.domain.Pageable;
import org.springframework.data.mapping.PersistentEntity;
import org.springframework.data.mapping.PersistentProperty;
import org.springframework.data.querydsl.QuerydslPredicateExecutor;
import org.springframework.data.repository.CrudRepository;
import org.springframework.data.repository.core.CrudMethods;
import org.springframework.data.repository.core.RepositoryInformation;
import org.springframework.data.repository.support.Repositories;
import org.springframework.data.rest.core.config.RepositoryRestConfiguration;
import org.springframework.data.rest.core.mapping.HttpMethods;
import org.springframework.data.rest.core.mapping.ResourceMappings;
import org.springframework.data.rest.core.mapping.ResourceMetadata;
import org.springframework.data.rest.core.mapping.ResourceType;
import org.springframework.data.rest.core.mapping.SearchResourceMappings;
import org.springframework.data.rest.core.mapping.SupportedHttpMethods;
import org.springframework.data.rest.core.support.EntityLookup;
import org.springframework.http.HttpMethod;
import org.springframework.util.ClassUtils;

/** Lists the resources of a repository that Spring Data REST exports. It is loaded only where that library is. */
final class ExportedRepositories {

    private final List<RepositoryRow> rows = new ArrayList<>();
    private final ResourceMetadata resource;
    private final RepositoryInformation information;
    private final Object repository;
    private final Mapped template;

    private ExportedRepositories(ResourceMetadata resource, Repositories repositories, Mapped template) {
        this.resource = resource;
        this.information = repositories.getRequiredRepositoryInformation(resource.getDomainType());
        this.repository =
                repositories.getRepositoryFor(resource.getDomainType()).orElseThrow();
        this.template = template;
    }

    /** {@code template} is any of the mappings that stand for every repository. It tells the base path. */
    static List<RepositoryRow> rowsOf(ListableBeanFactory beans, Mapped template) {
        Repositories repositories = beans.getBean("repositories", Repositories.class);
        ResourceMappings mappings = beans.getBean("resourceMappings", ResourceMappings.class);
        List<RepositoryRow> rows = new ArrayList<>();
        for (Class<?> type : repositories) {
            ResourceMetadata resource = mappings.getMetadataFor(type);
            if (resource != null && resource.isExported()) {
                ExportedRepositories exported = new ExportedRepositories(resource, repositories, template);
                exported.addAll(repositories.getPersistentEntity(type), hasOwnLookup(beans, repositories, type));
                rows.addAll(exported.rows);
            }
        }
        return rows;
    }

    /** An {@code EntityLookup} finds an item in place of {@code findById}, whose annotation then guards nothing. */
    private static boolean hasOwnLookup(ListableBeanFactory beans, Repositories repositories, Class<?> type) {
        List<EntityLookup<?>> lookups =
                new ArrayList<>(beans.getBean(RepositoryRestConfiguration.class).getEntityLookups(repositories));
        beans.getBeansOfType(EntityLookup.class).values().forEach(lookups::add);
        return lookups.stream().anyMatch(lookup -> lookup.supports(type));
    }

    private void addAll(PersistentEntity<?, ?> entity, boolean hasOwnLookup) {
        CrudMethods crud = information.getCrudMethods();
        List<Method> find = hasOwnLookup ? List.of() : called(List.of(), crud.getFindOneMethod());
        List<Method> change = called(find, crud.getSaveMethod());
        SupportedHttpMethods supported = resource.getSupportedHttpMethods();

        HttpMethods ofCollection = supported.getMethodsFor(ResourceType.COLLECTION);
        add("", ofCollection, called(List.of(), findAll(crud)), "GET");
        add("", ofCollection, called(List.of(), crud.getSaveMethod()), "POST");
        add("", ofCollection, List.of(), "HEAD", "OPTIONS");

        HttpMethods ofItem = supported.getMethodsFor(ResourceType.ITEM);
        add("/{id}", ofItem, find, "GET", "HEAD");
        add("/{id}", ofItem, change, "PUT", "PATCH");
        add("/{id}", ofItem, called(find, delete(crud)), "DELETE");
        add("/{id}", ofItem, List.of(), "OPTIONS");

        for (PersistentProperty<?> property : entity) {
            if (property.isAssociation() && resource.isExported(property)) {
                String path = "/{id}" + resource.getMappingFor(property).getPath();
                HttpMethods ofProperty = supported.getMethodsFor(property);
                HttpMethods withHead =
                        ofProperty.contains(HttpMethod.GET) ? ofProperty.and(HttpMethod.HEAD) : ofProperty;
                add(path, withHead, find, "GET", "HEAD");
                boolean isToOne = !property.isCollectionLike() && !property.isMap();
                add(
                        path,
                        isToOne ? ofProperty.butWithout(HttpMethod.PATCH) : ofProperty,
                        change,
                        "POST",
                        "PUT",
                        "PATCH",
                        "DELETE");
                add(path + "/{propertyId}", withHead, find, "GET", "HEAD");
                add(path + "/{propertyId}", ofProperty, change, "DELETE");
            }
        }
        addSearches(resource.getSearchResourceMappings());
    }

    private void addSearches(SearchResourceMappings searches) {
        if (searches.isExported()) {
            add("/search", List.of(), List.of("GET", "HEAD", "OPTIONS"));
        }
        searches.getExportedMappings().forEach(search -> {
            add("/search" + search.getPath(), List.of(search.getMethod()), List.of("GET"));
            add("/search" + search.getPath(), List.of(), List.of("HEAD", "OPTIONS"));
        });
    }

    /** Unless the repository declares a method for it, Spring Data deletes by the id. */
    private static Optional<Method> delete(CrudMethods crud) {
        return crud.getDeleteMethod()
                .map(method -> method.getDeclaringClass() == CrudRepository.class
                        ? ClassUtils.getMethod(CrudRepository.class, "deleteById", Object.class)
                        : method);
    }

    /** With Querydsl, Spring Data REST lists a collection through another {@code findAll}. */
    private Optional<Method> findAll(CrudMethods crud) {
        if (!QuerydslPredicateExecutor.class.isAssignableFrom(information.getRepositoryInterface())) {
            return crud.getFindAllMethod();
        }
        return Stream.of(information.getRepositoryInterface().getMethods())
                .filter(method -> method.getName().equals("findAll")
                        && method.getParameterCount() == 2
                        && method.getParameterTypes()[0].getName().startsWith("com.querydsl.")
                        && method.getParameterTypes()[1] == Pageable.class)
                .findFirst();
    }

    private static List<Method> called(List<Method> first, Optional<Method> then) {
        return Stream.concat(first.stream(), then.stream()).toList();
    }

    private void add(String path, HttpMethods supported, List<Method> calls, String... methods) {
        List<String> served = Stream.of(methods)
                .filter(method -> supported.contains(HttpMethod.valueOf(method)))
                .toList();
        if (!served.isEmpty()) {
            add(path, calls, served);
        }
    }

    private void add(String path, List<Method> calls, List<String> methods) {
        String base = template.path().substring(0, template.path().indexOf(RepositoryRow.VARIABLE));
        String handler = information.getRepositoryInterface().getSimpleName()
                + (calls.isEmpty() ? "" : "::" + calls.get(calls.size() - 1).getName());
        // Method security looks for annotations on the class of Spring Data's proxy, which its own proxy wraps.
        Object inner = AopProxyUtils.getSingletonTarget(repository);
        Class<?> type = (inner != null && AopUtils.isAopProxy(inner) ? inner : repository).getClass();
        rows.add(new RepositoryRow(
                Mapped.of(
                        Endpoint.Kind.REPOSITORY,
                        MethodSet.of(methods),
                        base + resource.getPath() + path,
                        List.of(),
                        handler,
                        template.mapping(),
                        Mapped.OnMismatch.FALLS_THROUGH,
                        null),
                calls.stream()
                        .map(method -> new Mapped.CalledMethod(type, method, repository))
                        .toList()));
    }
}

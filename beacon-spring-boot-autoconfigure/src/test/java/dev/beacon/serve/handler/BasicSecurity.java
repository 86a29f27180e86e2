package dev.beacon.serve.handler;

import jakarta.servlet.Filter;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.header.HeaderWriterFilter;

/** Lets every request in, so that only method security can refuse one. */
@Configuration(proxyBeanMethods = false)
@EnableMethodSecurity
class BasicSecurity {

    static final String ADMIN = header("ada");
    static final String USER = header("bob");

    @Bean
    SecurityFilterChain filters(HttpSecurity http) throws Exception {
        SecurityFilterChain chain = http.csrf(csrf -> csrf.disable())
                .httpBasic(Customizer.withDefaults())
                .build();
        // Written late, Spring Security's headers race with the thread of a streamed answer.
        for (Filter filter : chain.getFilters()) {
            if (filter instanceof HeaderWriterFilter headers) {
                headers.setShouldWriteHeadersEagerly(true);
            }
        }
        return chain;
    }

    @Bean
    UserDetailsService users() {
        // Made anew each time, since a stored password would be upgraded to a slow hash.
        return name -> User.withUsername(name)
                .password("{noop}secret")
                .roles(name.equals("ada") ? "ADMIN" : "USER")
                .build();
    }

    private static String header(String name) {
        return "Authorization: Basic "
                + Base64.getEncoder().encodeToString((name + ":secret").getBytes(StandardCharsets.UTF_8));
    }
}

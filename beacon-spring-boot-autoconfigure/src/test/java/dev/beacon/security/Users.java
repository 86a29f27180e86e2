package dev.beacon.security;

import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Locale;
import org.springframework.context.annotation.Bean;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetailsService;

/** Anyone can sign in with the password "pw", and has their name in upper case as a role. */
public class Users {

    public static final String ANONYMOUS = "X-Caller: nobody";

    @Bean
    UserDetailsService userDetails() {
        return name -> User.withUsername(name)
                .password("{noop}pw")
                .roles(name.toUpperCase(Locale.ROOT))
                .build();
    }

    public static String as(String name) {
        return "Authorization: Basic "
                + Base64.getEncoder().encodeToString((name + ":pw").getBytes(StandardCharsets.UTF_8));
    }
}

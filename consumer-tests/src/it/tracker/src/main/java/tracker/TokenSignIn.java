package tracker;

import dev.beacon.Middleware;
import dev.beacon.RouteRequest;
import java.util.Optional;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.context.SecurityContextImpl;

record TokenSignIn(Accounts accounts) implements Middleware.Before {

    @Override
    public Object before(RouteRequest request) {
        Optional.ofNullable(request.header("X-Token"))
                .flatMap(accounts::findByToken)
                .ifPresent(account -> {
                    var roles = AuthorityUtils.createAuthorityList("MEMBER_" + account.getSlug());
                    var caller = UsernamePasswordAuthenticationToken.authenticated("robot", null, roles);
                    SecurityContextHolder.setContext(new SecurityContextImpl(caller));
                });
        return null;
    }
}

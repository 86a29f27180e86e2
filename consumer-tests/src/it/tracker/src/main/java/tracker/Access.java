package tracker;

import java.security.Principal;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.authority.AuthorityUtils;

class Access {

    boolean owns(Project project, Principal caller) {
        return project.getOwner().equals(caller.getName());
    }

    boolean isMember(String account, Authentication caller) {
        return AuthorityUtils.authorityListToSet(caller.getAuthorities()).contains("MEMBER_" + account);
    }
}

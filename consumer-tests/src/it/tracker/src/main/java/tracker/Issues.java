package tracker;

import java.util.List;
import java.util.Optional;
import org.springframework.data.jpa.repository.JpaRepository;

interface Issues extends JpaRepository<Issue, Long> {

    Optional<Issue> findByProjectAccountAndId(Account account, long id);

    List<Issue> findByProject(Project project);
}

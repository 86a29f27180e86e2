package dev.beacon.serve.handler;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.TransactionStatus;
import org.springframework.transaction.support.SimpleTransactionStatus;

/** Writes down what is asked of it. */
class FakeTransactions implements PlatformTransactionManager {

    private final List<String> steps = new CopyOnWriteArrayList<>();

    @Override
    public TransactionStatus getTransaction(TransactionDefinition definition) {
        steps.add("begin");
        return new SimpleTransactionStatus();
    }

    @Override
    public void commit(TransactionStatus status) {
        steps.add("commit");
    }

    @Override
    public void rollback(TransactionStatus status) {
        steps.add("rollback");
    }

    String drain() {
        String all = String.join(" ", steps);
        steps.clear();
        return all;
    }
}

package org.ebitnet.policy;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ebitnet.model.NetworkModel;
import org.junit.jupiter.api.Test;

class ForwardingPolicyTest {
  private record Wrapper(Policy original) implements ForwardingPolicy {
    @Override
    public Policy preparedFor(NetworkModel model) {
      return new Wrapper(original.preparedFor(model));
    }
  }

  /** A method that is added to {@link Policy} fails here until it is forwarded. */
  @Test
  void everyMethodOfAPolicyReachesTheSameMethodOfTheOriginal() throws ReflectiveOperationException {
    for (Method method : Policy.class.getMethods()) {
      List<Method> called = new ArrayList<>();
      InvocationHandler witness =
          (proxy, reached, arguments) -> {
            called.add(reached);
            return reached.getReturnType() == boolean.class ? true : null;
          };
      Policy original =
          (Policy)
              Proxy.newProxyInstance(
                  Policy.class.getClassLoader(), new Class<?>[] {Policy.class}, witness);

      method.invoke(
          new Wrapper(original),
          Arrays.stream(method.getParameterTypes())
              .map(type -> type == int.class ? 0 : null)
              .toArray());

      assertThat(called).as(method.getName()).containsExactly(method);
    }
  }
}

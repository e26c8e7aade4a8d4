package org.ebitnet.policy;

import java.util.List;
import org.ebitnet.model.Hardware.Shortfall;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.Transition;
import org.ebitnet.policy.accord.Auction;
import org.ebitnet.policy.accord.Ledger;
import org.ebitnet.policy.accord.Plan;
import org.ebitnet.policy.accord.Role;
import org.ebitnet.policy.accord.Tariff;
import org.ebitnet.policy.accord.hardware.HardwarePlan;

/**
 * A local policy that plans on agreed swap trees and counts what it has already promised; see
 * docs/accord.md. Only the first swap of a tree and its forks are rationed. Every other swap, and
 * every consumption, is done whenever it can be, so it needs no news at all.
 */
final class AccordPolicy implements Policy {
  @Override
  public String name() {
    return "accord";
  }

  @Override
  public Sight sight() {
    return Sight.LOCAL;
  }

  @Override
  public Decision decide(View view) {
    return preparedFor(view.model()).decide(view);
  }

  @Override
  public Policy preparedFor(NetworkModel model) {
    if (HardwarePlan.appliesTo(model)) {
      return new AccordOnHardware(model);
    }
    Plan plan = new Plan(model);
    Tariff tariff = new Tariff(model, plan);
    Auction auction = new Auction(plan);
    return new PreparedPolicy(this, view -> decide(plan, tariff, auction, view));
  }

  private static Decision decide(Plan plan, Tariff tariff, Auction auction, View view) {
    Role role = plan.role(view.node());
    Decision.Builder decision = Decision.builder();
    role.carries().forEach(transition -> decision.swap(transition, Decision.UNLIMITED));
    role.pairs().forEach(pair -> decision.consume(pair, Decision.UNLIMITED));
    if (role.seeds().isEmpty() && role.forks().isEmpty()) {
      return decision.build();
    }
    Ledger ledger = new Ledger(role.seeds().size(), view.memory());
    AccordForecast forecast = new AccordForecast(plan, tariff, auction, view, ledger);
    orderSeeds(role.seeds(), view, forecast, ledger, decision);
    for (int fork = 0; fork < role.forks().size(); fork++) {
      orderFork(fork, role.forks().get(fork), view, forecast, ledger, decision);
    }
    return decision.remember(ledger.saved(view.step() - forecast.oldestAge())).build();
  }

  /**
   * Orders the seeds, the swaps that start a tree. A seed owes its attempts until it has made them,
   * and its note tells the others what it expects to owe after this step. Debts fade as the ebits
   * would have. With fresh news nothing is owed, since the next step's plan can do better.
   */
  private static void orderSeeds(
      List<Role.Task> seeds,
      View view,
      AccordForecast forecast,
      Ledger ledger,
      Decision.Builder decision) {
    long[] unmade = new long[seeds.size()];
    long[] credited = new long[seeds.size()];
    long[] makeable = new long[seeds.size()];
    boolean owing = false;
    for (int seed = 0; seed < seeds.size(); seed++) {
      Role.Task task = seeds.get(seed);
      int transition = task.swap().transition();
      double owed = ledger.owed(seed);
      if (owed == 0 && forecast.started[task.tree()] == 0) {
        continue;
      }
      Transition swap = view.model().graph().transition(transition);
      long done = view.lastSwaps().get(transition);
      double left = view.ebits(swap.leftParent());
      double right = view.ebits(swap.rightParent());
      for (int earlier = 0; earlier < seed; earlier++) {
        Transition rival = view.model().graph().transition(seeds.get(earlier).swap().transition());
        done -= rival.equals(swap) ? credited[earlier] : 0;
        left -= takesFrom(rival, swap.leftParent()) ? (double) makeable[earlier] : 0;
        right -= takesFrom(rival, swap.rightParent()) ? (double) makeable[earlier] : 0;
      }
      credited[seed] = Math.min(done, Math.round(owed));
      owed =
          (owed - credited[seed]) * view.model().survivalProbability(swap.child())
              + forecast.started[task.tree()] * task.swap().attempts();
      long attempts = Math.max(0, Math.round(owed));
      makeable[seed] = (long) Math.min((double) attempts, Math.min(left, right));
      decision.swap(transition, burns(view) ? makeable[seed] : attempts);
      boolean fresh = forecast.age(task.tree()) == 0;
      ledger.owe(seed, fresh ? owed - attempts : owed);
      unmade[seed] = fresh ? 0 : attempts - makeable[seed];
      owing |= unmade[seed] > 0;
    }
    if (owing) {
      decision.note(unmade);
    }
  }

  /**
   * Orders a fork, a swap that takes from a queue which other pairs need too. It swaps as many
   * ebits as are on their way to it, less those that it has swapped since its news was taken.
   */
  private static void orderFork(
      int index,
      Role.Fork fork,
      View view,
      AccordForecast forecast,
      Ledger ledger,
      Decision.Builder decision) {
    ledger.logSwaps(view.step() - 1, index, view.lastSwaps().get(fork.transition()));
    double coming = 0;
    double starting = 0;
    int age = 0;
    for (Role.Task task : fork.tasks()) {
      age = Math.max(age, forecast.age(task.tree()));
      starting += forecast.started[task.tree()] * task.swap().attempts();
      coming += forecast.underWay[task.tree()] * task.swap().attempts();
      for (AccordForecast.EbitsInTransit ebits : forecast.inTransit) {
        if (ebits.stop().tree() == task.tree()
            && ebits.stop().stretch().liesWithin(task.swap().made())) {
          coming +=
              ebits.units()
                  / task.swap().made().units()
                  / view.model().network().hardware().swapSuccess();
        }
      }
    }
    double due = coming - ledger.swapsSince(view.step() - age, index);
    if (burns(view)) {
      // What old news says is coming may have been lost, and waiting for it would burn at every
      // step.
      Transition swap = view.model().graph().transition(fork.transition());
      for (int parent : List.of(swap.leftParent(), swap.rightParent())) {
        double arriving = forecast.plan.stops(parent).isEmpty() ? 0 : age == 0 ? coming : starting;
        due = Math.min(due, view.ebits(parent) + arriving);
      }
    }
    decision.swap(fork.transition(), Math.max(0, Math.round(due)));
  }

  private static boolean burns(View view) {
    return view.model().network().hardware().shortfall() == Shortfall.BURN;
  }

  private static boolean takesFrom(Transition swap, int queue) {
    return swap.leftParent() == queue || swap.rightParent() == queue;
  }
}

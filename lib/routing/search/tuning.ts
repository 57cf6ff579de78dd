/** Every one of these decides cents. `npm run bench` shows what a change does to the quality of the tours. */
export const TUNING = {
  /** How often a best place is overlooked, so that the same ruin is not always rebuilt in the same way. */
  blinkRate: 0.02,
  /** Few orders have few ways to be rebuilt, so they blink more: at this rate over their number. */
  smallBlinks: 2,
  /** The stops that the strings of one ruin hold, on average. The other stops of their orders come on top. */
  meanRemoved: 10,
  /** Each stop takes its partner along, so a string is at most a quarter of a mean tour, kept within these two. */
  shortString: 4,
  longString: 12,
  /** How often strings may be long however short the tours are. */
  longRate: 0.1,
  /** How often a string spares stops in its middle, and the chance that each spared stop is the last. */
  splitRate: 0.5,
  splitEnd: 0.1,
  /** How often a ruin takes a whole tour of up to so many stops, which is how annealing saves a tour's rate. */
  wholeTourRate: 0.02,
  longestWholeTour: 30,
  /** How many stops near its centre a ruin may reach. */
  neighbours: 128,
  /** In the nearness of two stops, what a minute of waiting counts against a minute of driving. */
  waitWeight: 0.2,
  /** The most outsourced orders that one turn tries to place. */
  strays: 6,
  /** The shares of turns that start a new tour, and that outsource nothing by choice. */
  openRate: 0.05,
  boldRate: 0.2,
  /** Temperatures in mean legs. Which orders share a tour is settled between the first two, so most steps go there. */
  hot: 1.1,
  mild: 0.15,
  cold: 0.02,
  mildAfter: 0.85,
  /** Where tours are to be saved: the shares of the steps for annealing before that, and for trying. */
  warmUp: 0.05,
  shrinking: 0.5,
  /** A fleet with no truck to spare leaves few ways out of a poor plan, so its annealing begins this much hotter. */
  tightHeat: 2.5,
  /** And it is tried afresh, up to so many times, for each time that the steps hold this many times orders cubed. */
  mostAttempts: 3,
  attemptSteps: 80,
  /** In mean legs: the temperature for turns that leave the same weight waiting. Without one, the tours get tangled. */
  drift: 1,
  /** While a tour is being saved, how often the ruin is centred on an order that is still waiting. */
  aimRate: 0.5,
};

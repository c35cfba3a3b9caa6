% Common nouns. A plural needs no determiner, so it counts as a mass noun.

entry(Word, N) :-
    count_nouns(Sort, Meaning, Lemmas), member(Lemma, Lemmas),
    (   Word = Lemma, Kind = count, Number = sg
    ;   plural(Lemma, Word), Kind = mass, Number = pl
    ),
    noun_meaning(Meaning, Lemma, Word, Predicate), noun(N, Sort, Kind, Number, Predicate).

entry(Word, N) :-
    mass_nouns(Sort, Meaning, Words), member(Word, Words),
    noun_meaning(Meaning, Word, Word, Predicate), noun(N, Sort, mass, sg, Predicate).

% The corpus takes "return flights" for round trips, and "a return flight" for the way back.
entry(return_flights, N) :- noun(N, flight, mass, pl, round_trip(return)).
entry(return_flight, N) :- noun(N, flight, count, sg, return).
entry(people, N) :- noun(N, person, mass, pl, person).
entry(aircraft, N) :- noun(N, aircraft, mass, (sg ; pl), aircraft).

noun(N, Sort, Kind, Number, Predicate) :-
    noun_word(N, Sort), N:kind => Kind, N:agr => thi & Number, means(N, Predicate).

% A noun means its lemma, or fills a slot with the word as spoken.
noun_meaning(itself, Lemma, _, Lemma) :- !.
noun_meaning(Slot, _, Word, Predicate) :- fills(Slot, Word, Predicate).

plural(class_of_service, classes_of_service) :- !.
plural(Lemma, Word) :- with_s(Lemma, Word).

% count_nouns(Sort, Meaning, Lemmas)
count_nouns(flight, itself, [flight, trip, journey, ticket, seat, reservation, booking, way, route, itinerary, leg,
                             connection, arrival, departure, landing, takeoff, return, option, choice, one,
                             return_trip]).
count_nouns((flight ; ground), itself, [service]).
count_nouns(flight, round_trip, [round_trip]).
count_nouns(flight, flight_stop, [nonstop]).
count_nouns(flight, flight_mod, [red_eye]).
count_nouns(fare, cost_relative, [lowest_price, lowest_cost]).
count_nouns(fare, itself, [fare, airfare, air_fare, price, cost, rate, charge]).
count_nouns(information, itself, [list, listing, number, name, code, abbreviation, symbol, meaning,
                                  definition, description, difference, distance, capacity, seating_capacity, size,
                                  amount, detail, arrangement, restriction, database, question, time_zone, mile,
                                  amount_of_time, connection_time, basis_code]).
count_nouns((information ; aircraft ; ground ; meal ; flight), itself, [type, kind, sort]).
count_nouns(information, flight_time, [time, schedule, flight_time, flight_schedule, departure_time, arrival_time]).
count_nouns(airline, itself, [airline, carrier, company]).
count_nouns(aircraft, itself, [plane, airplane, jet, turboprop, boeing, airbus]).
count_nouns(stop, itself, [stop, stopover, layover]).
count_nouns(class, itself, [class, class_of_service, booking_class, fare_class, service_class]).
count_nouns(meal, meal, [meal]).
count_nouns(meal, meal_description, [snack]).
count_nouns(ground, transport_type, [limousine, limo, taxi, cab, car, rental_car, car_rental, train, bus, shuttle,
                                     subway]).
count_nouns(airport, itself, [airport]).
count_nouns(spot, itself, [city, town, place, area, destination, state, hotel]).
count_nouns(person, itself, [passenger, friend, person, adult]).

% mass_nouns(Sort, Meaning, Words)
mass_nouns(flight, itself, [travel, anything, something, everything]).
mass_nouns(information, itself, [information, info, help, availability, takeoffs_and_landings]).
mass_nouns(information, flight_time, [time_of_arrival, time_of_departure]).
mass_nouns(aircraft, itself, [equipment]).
mass_nouns(stop, flight_stop, [one_stop]).
mass_nouns(class, class_type, [first_class, business_class, business, coach, coach_class, thrift, thrift_class]).
mass_nouns(class, economy, [economy, economy_class]).
mass_nouns(meal, itself, [food]).
mass_nouns(meal, meal_description, [breakfast, lunch, dinner, supper]).
mass_nouns(ground, transport_type, [air_taxi_operation, air_taxi, rapid_transit]).
mass_nouns(spot, itself, [downtown, home, here, anywhere, everywhere, somewhere, downtown_area, city_center]).
mass_nouns(person, itself, [somebody, someone, anyone]).

entry(Word, N) :-
    member(Word, [transportation, transport, ground_transportation, ground_transport, ground_travel]),
    noun(N, ground, mass, sg, transportation).

% the city of boston
entry(Word, N) :- member(Word, [the_city_of, city_of]), noun(N, spot, mass, sg, city).

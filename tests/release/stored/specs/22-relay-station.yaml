# The cheapest redundancy that gives a required probability, for fourteen stages. The data are synthetic.
format: 1
topic: 22
device:
  name: Радиорелейная станция
stages:
  Малошумящий усилитель: {rate: 12e-6 1/ч, cost: 56 руб., mass: 140 г}
  Смеситель: {rate: 28e-6 1/ч, cost: 68 руб., mass: 380 г}
  Гетеродин: {rate: 9e-6 1/ч, cost: 29 руб., mass: 120 г}
  Усилитель ПЧ: {rate: 5e-6 1/ч, cost: 69 руб., mass: 430 г}
  Демодулятор: {rate: 14e-6 1/ч, cost: 120 руб., mass: 560 г}
  Декодер: {rate: 6e-6 1/ч, cost: 46 руб., mass: 410 г}
  Мультиплексор: {rate: 22e-6 1/ч, cost: 64 руб., mass: 250 г}
  Кодер: {rate: 29e-6 1/ч, cost: 40 руб., mass: 600 г}
  Модулятор: {rate: 8e-6 1/ч, cost: 51 руб., mass: 210 г}
  Синтезатор частот: {rate: 5e-6 1/ч, cost: 124 руб., mass: 490 г}
  Усилитель мощности: {rate: 30e-6 1/ч, cost: 51 руб., mass: 590 г}
  Контроллер: {rate: 13e-6 1/ч, cost: 42 руб., mass: 180 г}
  Вентилятор: {rate: 14e-6 1/ч, cost: 55 руб., mass: 480 г}
  Источник питания: {rate: 32e-6 1/ч, cost: 111 руб., mass: 690 г}
time: 8000 ч
required: 0,97
limits:
  mass: 17,5 кг
